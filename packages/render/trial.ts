import { InputError } from '#base';
import { framesOf, type Signal } from '#dsp';
import type { PreparedSet } from './convolution/prepare.js';
import type { TrialTiming } from './transport/transport.js';

export interface EngineSource {
  /** Mono through a dataset; else mono, to both ears, or stereo. Sources that share a signal share its history. */
  signal: Signal;
  dataset: PreparedSet | null;
}

export interface EngineStimulus {
  sources: EngineSource[];
  gainDb: number;
}

export interface EngineTrial {
  sampleRateHz: number;
  stimuli: EngineStimulus[];
  fadeMs: number;
  /** In dB full scale; Infinity for none. */
  ceilingDb: number;
  minimumListeningS: number;
}

export function timingOf(trial: EngineTrial): TrialTiming {
  const stimuli = trial.stimuli.map(({ sources }) =>
    sources.map(({ signal, dataset }) => ({
      signalFrames: framesOf(signal),
      responseFrames: dataset?.responseFrames ?? 1,
    })),
  );
  return { ...trial, stimuli };
}

export function checkSource(
  { signal, dataset }: EngineSource,
  sampleRateHz: number,
  blockFrames: number,
): void {
  for (const [name, part] of [
    ['signal', signal],
    ['dataset', dataset],
  ] as const)
    if (part && part.sampleRateHz !== sampleRateHz)
      throw new InputError(
        `A ${name} at ${part.sampleRateHz} Hz cannot be played at ${sampleRateHz} Hz.`,
        'Resample it first.',
      );
  const channels = signal.channels.length;
  if (channels !== 1 && (dataset || channels !== 2))
    throw new InputError(
      `A signal of ${channels} channels cannot sound ${dataset ? 'through a dataset' : 'directly'}.`,
      'Mix it to mono first.',
    );
  if (dataset && dataset.blockFrames !== blockFrames)
    throw new RangeError(
      `A set prepared for blocks of ${dataset.blockFrames} cannot play in ${blockFrames}.`,
    );
}

export function checkHeadphones(filter: Signal, sampleRateHz: number): void {
  if (filter.sampleRateHz !== sampleRateHz)
    throw new RangeError(
      `A headphone filter at ${filter.sampleRateHz} Hz cannot play at ${sampleRateHz} Hz.`,
    );
  if (filter.channels.length > 2 || framesOf(filter) === 0)
    throw new RangeError('A headphone filter has one or two channels, and at least one tap.');
}
