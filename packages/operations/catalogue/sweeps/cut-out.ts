import { z } from 'zod';
import { InputError } from '#base';
import {
  averageTakes,
  cutOut,
  deconvolve,
  onsetFrame,
  peakOf,
  type Signal,
  soundingFrames,
  type SourceResponse,
} from '#dsp';
import type { Figures } from '#stats';
import { defineOperation } from '../../operation.js';
import { MOST_SOURCES } from '../parameters.js';
import { loopbackChannel, requireFit, withoutLoopback } from './parameters.js';
import { guards } from './plan.js';
import { snrText } from './response-figures.js';
import { takeWarnings } from './warnings.js';

/** An onset may stray this far beyond what turning the head explains. */
const STRAY_MS = 1.5;
const FAINT_DB = 20;

export const cutOutSources = defineOperation({
  name: 'cut-out',
  summary: 'Turn a recording of a multi-sweep into the response of each source',
  example: 'auralab cut-out recording.wav --sweep all.wav --delays 8.5,7.9,8.6 --decay 400 -o responses.wav',
  version: 1,
  inputs: {
    recording: {
      kind: 'signal',
      positional: true,
      many: true,
      help: 'takes that began on the same frame of the file; several are averaged',
    },
    sweep: { kind: 'signal', help: 'the file that was played, with a channel for each source' },
  },
  parameters: z.strictObject({
    delaysMs: z
      .array(z.number().min(0).max(60_000))
      .min(1)
      .max(MOST_SOURCES)
      .describe('of each source, or one for all, as the plan gives them'),
    decayMs: z.number().min(1).max(60_000).describe('L1, as the plan gives it'),
    source: z
      .int()
      .min(1)
      .optional()
      .describe('write only this source (default: all channels of source 1, then of 2, ...)'),
    loopbackChannel,
    loopbackSource: z.int().min(1).default(1).describe('the source whose output the loopback carried'),
    ...guards,
  }),
  output: 'signal',
  reports: true,
  run({ recording, sweep }, chosen, context) {
    const { take, loopback } = withoutLoopback(averageTakes(recording), chosen.loopbackChannel);
    const { sampleRateHz } = take;
    const count = sweep.channels.length;
    const { single, startFrames } = sourcesIn(sweep, sampleRateHz);
    if (![1, count].includes(chosen.delaysMs.length))
      throw new InputError(
        `There are ${chosen.delaysMs.length} delays for ${count} source(s).`,
        'Give one for each, or one for all.',
      );
    if (Math.max(chosen.source ?? 1, chosen.loopbackSource) > count)
      throw new InputError(`The sweep has only ${count} source(s).`, `Choose one from 1 to ${count}.`);
    const toFrames = (timeMs: number): number => Math.round((timeMs * sampleRateHz) / 1000);
    const delaysMs = startFrames.map((_, i) => chosen.delaysMs[i] ?? chosen.delaysMs[0]);
    const windows = {
      startFrames,
      delayFrames: delaysMs.map(toFrames),
      decayFrames: toFrames(chosen.decayMs),
      itdS: chosen.itdMs / 1000,
      fadeS: chosen.fadeMs / 1000,
    };
    const arrivals = startFrames.map((start, i) => start + windows.delayFrames[i]).toSorted((a, b) => a - b);
    if (arrivals.some((arrival, i) => i > 0 && arrival - arrivals[i - 1] < windows.decayFrames))
      throw new InputError(
        'With that decay, the window of one source would take in the next.',
        'Give the figures of the plan.',
      );

    requireFit(count * take.channels.length * (Math.max(...windows.delayFrames) + windows.decayFrames));
    const loopbackSource = loopback && chosen.loopbackSource - 1;
    const sources = cutOut(deconvolve(take, single, { loopback }), windows, { loopbackSource });
    const onsetsMs = sources.map(
      ({ response: { channels } }) => (1000 * onsetFrame(channels)) / sampleRateHz,
    );
    const strays = sources.flatMap(({ snrDb }, i) =>
      Math.max(...snrDb) < FAINT_DB || Math.abs(onsetsMs[i] - delaysMs[i]) > chosen.itdMs / 2 + STRAY_MS
        ? [i + 1]
        : [],
    );
    for (const warning of takeWarnings(recording)) context.warn(warning);
    if (strays.length > 0)
      context.warn(
        `No direct sound lies at the given delay of source ${strays.join(', ')}. Check the wiring, and that the latency is as it was.`,
      );
    context.report?.(cutFigures(sources, onsetsMs));
    const kept = chosen.source ? [sources[chosen.source - 1]] : sources;
    return { sampleRateHz, channels: kept.flatMap(({ response }) => response.channels) };
  },
});

/** The sweep as the earliest source plays it, and how much later each source starts. */
function sourcesIn(
  { channels, sampleRateHz }: Signal,
  recordedHz: number,
): { single: Signal; startFrames: number[] } {
  if (sampleRateHz !== recordedHz)
    throw new InputError(
      `The sweep is at ${sampleRateHz} Hz, and the recording at ${recordedHz} Hz.`,
      'Play and record on one clock.',
    );
  const spans = channels.map(soundingFrames);
  const earliest = Math.min(...spans.map(({ startFrame }) => startFrame));
  const startFrames = spans.map(({ startFrame }) => startFrame - earliest);
  const first = channels[startFrames.indexOf(0)];
  const tolerance = 1e-3 * peakOf([first]);
  const other = channels.findIndex((samples, channel) =>
    first.some((sample, i) => Math.abs(sample - (samples[i + startFrames[channel]] ?? 0)) > tolerance),
  );
  if (other >= 0)
    throw new InputError(
      `Channel ${other + 1} of the sweep differs from the others by more than its start.`,
      'Give the file that multi-sweep made.',
    );
  return { single: { sampleRateHz, channels: [first] }, startFrames };
}

function cutFigures(sources: SourceResponse[], onsetsMs: number[]): Figures {
  return {
    kind: 'figures',
    title: 'Responses of the sources',
    values: { sources: sources.map(({ snrDb, bands }, i) => ({ delayMs: onsetsMs[i], snrDb, bands })) },
    tables: [
      {
        caption: 'Onsets, and peak over noise (dB)',
        columns: ['Source', 'Onset (ms)', ...sources[0].snrDb.map((_, i) => `Channel ${i + 1}`)],
        rows: sources.map(({ snrDb }, i) => [String(i + 1), onsetsMs[i].toFixed(2), ...snrDb.map(snrText)]),
      },
    ],
    plots: [],
    notes: [],
  };
}
