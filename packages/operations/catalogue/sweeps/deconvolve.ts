import { z } from 'zod';
import { InputError } from '#base';
import {
  averageTakes,
  framesOf,
  harmonicResponse,
  isMaximumLength,
  measureAveraged,
  mlsResponse,
  noiseResponse,
  peakOf,
  repeatSignal,
  type Signal,
} from '#dsp';
import { defineOperation, type OperationContext } from '../../operation.js';
import { bands, loopbackChannel, requireFit, withoutLoopback } from './parameters.js';
import { plainFigures, responseFigures } from './response-figures.js';
import { isClippedChannel, responseWarnings, takeWarnings } from './warnings.js';

const parameters = z.strictObject({
  method: z
    .enum(['auto', 'sweep', 'noise', 'mls'])
    .default('auto')
    .describe('auto recognises a maximum-length sequence, and divides by anything else as by a sweep'),
  loopbackChannel,
  repeats: z
    .int()
    .min(1)
    .max(64)
    .default(1)
    .describe('how often the file was played, end to end, in each recording'),
  lengthS: z
    .number()
    .min(0.001)
    .max(120)
    .optional()
    .describe('of the response (default: as long as the recording outlasts the sweep)'),
  fromHz: z
    .number()
    .min(1)
    .optional()
    .describe('keep nothing far below this (default: where the sweep starts)'),
  toHz: z
    .number()
    .positive()
    .optional()
    .describe('keep nothing far above this (default: where the sweep stops)'),
  harmonic: z
    .int()
    .min(1)
    .max(20)
    .default(1)
    .describe('write the response of this harmonic; 1 is the linear one'),
  bands,
});
type Parameters = z.output<typeof parameters>;

interface Measurement {
  take: Signal;
  played: Signal;
  loopback?: Signal;
  takes: number;
  frames?: number;
  /** What is wrong with the recordings themselves. */
  faults: string[];
  isClipped: boolean;
}

export const deconvolve = defineOperation({
  name: 'deconvolve',
  summary:
    'Turn a recording of a sweep, noise or sequence into impulse responses, at their true level and delay',
  example: 'auralab deconvolve recording.wav --sweep sweep.wav -o response.wav',
  version: 1,
  inputs: {
    recording: {
      kind: 'signal',
      positional: true,
      many: true,
      help: 'takes that began on the same frame of the sweep; several are averaged',
    },
    sweep: { kind: 'signal', help: 'the file that was played' },
    loopback: {
      kind: 'signal',
      optional: true,
      help: 'the sweep recorded through a cable, if it is a file of its own',
    },
  },
  parameters,
  output: 'signal',
  reports: true,
  run(inputs, chosen, context) {
    if (inputs.loopback && chosen.loopbackChannel)
      throw new InputError('There are two loopbacks: a file and a channel.', 'Leave one out.');
    const { take, loopback = inputs.loopback } = withoutLoopback(
      averageTakes(inputs.recording),
      chosen.loopbackChannel,
    );
    if (peakOf(take.channels) === 0)
      throw new InputError(
        'The recording is silent.',
        'Check the microphone and its channel, and record again.',
      );
    requireFit(chosen.repeats * framesOf(inputs.sweep) * inputs.sweep.channels.length);
    const played = repeatSignal(inputs.sweep, chosen.repeats);
    const frames = chosen.lengthS && Math.round(chosen.lengthS * take.sampleRateHz);
    requireFit((frames ?? 0) * take.channels.length);
    const faults = takeWarnings(inputs.recording, played);
    const isClipped = inputs.recording.some(({ channels }) => channels.some(isClippedChannel));
    const measurement = { take, played, loopback, takes: inputs.recording.length, frames, faults, isClipped };
    const method = chosen.method === 'auto' ? (isMaximumLength(played) ? 'mls' : 'sweep') : chosen.method;
    return method === 'sweep'
      ? bySweep(measurement, chosen, context)
      : byCorrelation(method, measurement, chosen, context);
  },
});

function bySweep(
  { take, played, loopback, takes, frames, faults, isClipped }: Measurement,
  chosen: Parameters,
  context: OperationContext,
): Signal {
  const { fromHz, toHz, harmonic } = chosen;
  const measured = measureAveraged(take, played, { loopback, frames, fromHz, toHz, bands: chosen.bands });
  // Clipping spreads over the whole response, and would pass for other faults.
  const warnings = [...faults, ...(isClipped ? [] : responseWarnings(measured, takes))];
  for (const warning of warnings) context.warn(warning);
  context.report?.(
    responseFigures(measured, { averages: takes * measured.averages, bands: chosen.bands, warnings }),
  );
  return harmonic > 1 ? harmonicResponse(measured, harmonic) : measured.response;
}

function byCorrelation(
  method: 'noise' | 'mls',
  { take, played, loopback, takes, frames, faults }: Measurement,
  { harmonic, fromHz, toHz }: Parameters,
  context: OperationContext,
): Signal {
  if (harmonic > 1 || fromHz || toHz)
    throw new InputError(
      `The method ${method} has neither harmonics nor a range.`,
      'Leave those out, or use a sweep.',
    );
  if (method === 'mls' && loopback)
    throw new InputError(
      'A maximum-length sequence takes no loopback.',
      'Leave it out, or use a sweep or noise.',
    );
  const { response, averages } =
    method === 'mls'
      ? mlsResponse(take, played)
      : { response: noiseResponse(take, loopback ?? played, frames), averages: 1 };
  const figures = plainFigures(response, method, takes * averages);
  for (const fault of faults) context.warn(fault);
  if (figures.isDoubtful)
    context.warn(
      'No response stands out from the noise. Check that this file was played, and that the delay is short.',
    );
  context.report?.(figures.figures);
  return { ...response, channels: response.channels.map((channel) => channel.slice(0, frames)) };
}
