import { InputError } from '#base';
import {
  averageTakes,
  dbToGain,
  exponentialSweep,
  gainToDb,
  peakOf,
  resampleSignal,
  type Signal,
  splitPeriods,
} from '#dsp';
import type { Measurement } from '#study/protocol';
import type { Duplex } from './duplex/duplex.js';
import { BadTake, checkPasses, checkSamples } from './faults.js';

/** The passes of a take, averaged. */
export interface Take {
  ears: Signal;
  loopback?: Signal;
  stretch: string;
  /** What to add to a delay in the deconvolved take, for it to compare with those of other takes. */
  offsetFrames: number;
  peakDb: number;
}

export interface Cue {
  channel: number;
  startFrame: number;
}

/** Silence ahead of a take, which shows the noise. */
const LEAD_S = 0.4;
/** After a response, for the noise in it. */
const SPARE_S = 0.1;
const MARGIN_S = 0.1;
const LONGEST_LATENCY_S = 3;
const MOST_FRAMES = 2 ** 26;

/** The sweep alone, without the silence after it. `own` is the user's, of which only the level is changed. */
export function sweepFor(measurement: Measurement, own?: Signal): Signal {
  const { rateHz: sampleRateHz, fromHz, toHz, durationS, levelDb } = measurement;
  if (!own) return exponentialSweep({ sampleRateHz, fromHz, toHz, durationS, levelDb, gapS: 0 });
  const sounding = own.channels[0].subarray(0, own.channels[0].findLastIndex((sample) => sample !== 0) + 1);
  if (own.channels.length > 1 || sounding.length < 0.1 * own.sampleRateHz)
    throw new InputError(
      'The sweep is silent, shorter than 0.1 s, or not mono.',
      'Make one with "auralab sweep".',
    );
  const [samples] = resampleSignal({ ...own, channels: [sounding] }, sampleRateHz).channels;
  const gain = dbToGain(levelDb) / peakOf([samples]);
  return { sampleRateHz, channels: [samples.map((sample) => gain * sample)] };
}

/** A device with its wiring. */
export class Rig {
  /** Passes are cut from the recording this much later than they were played. */
  skipFrames = 0;
  /** A pass leaves room for sound that comes back up to this much later still. */
  roomFrames: number;
  readonly names: string[];
  readonly cableName: string;

  constructor(
    private readonly device: Duplex,
    readonly measurement: Measurement,
  ) {
    const { inputs, loopback } = measurement;
    this.cableName = `input ${loopback?.[1]} (loopback)`;
    const roles = inputs.length === 2 ? [' (left ear)', ' (right ear)'] : [''];
    this.names = inputs.map((input, i) => `input ${input}${roles[i]}`);
    this.roomFrames = this.frames(1);
  }

  /** Once the delays from output to input are known, a take waits for them once, and not in every pass. */
  expectDelays(delaysFrames: number[]): void {
    const margin = this.frames(MARGIN_S);
    this.skipFrames = Math.max(0, Math.min(...delaysFrames) - margin);
    this.roomFrames = Math.max(0, ...delaysFrames) + margin - this.skipFrames;
  }

  /** Of a take: sound that came back outside the room left for it is not all there. */
  checkDelays(delaysFrames: number[]): void {
    if (delaysFrames.some((delay) => delay > this.roomFrames || (delay < 0 && this.skipFrames > 0)))
      throw new BadTake('dropout', "Dropout: the sound device's latency has changed.");
  }

  /** After a fault, the latency may be any. */
  doubtDelays(): void {
    this.roomFrames = Math.min(
      this.skipFrames + this.roomFrames + this.frames(0.5),
      this.frames(LONGEST_LATENCY_S),
    );
    this.skipFrames = 0;
  }

  frames(timeS: number): number {
    return Math.round(timeS * this.measurement.rateHz);
  }

  /** Of a pass: until the last of `cues` has rung out. */
  passFrames(sweep: Signal, cues: Cue[], decayFrames: number): number {
    const last = Math.max(...cues.map(({ startFrame }) => startFrame));
    return last + sweep.channels[0].length + decayFrames + this.roomFrames + this.frames(SPARE_S);
  }

  takeS(passFrames: number): number {
    return LEAD_S + (this.skipFrames + this.measurement.averages * passFrames) / this.measurement.rateHz;
  }

  /** Plays `count` passes and checks nothing. The loopback, which is the last channel, gets one sweep in each. */
  async play(sweep: Signal, cues: Cue[], frames: number, count: number) {
    const { inputs, loopback } = this.measurement;
    const firstFrame = this.frames(LEAD_S);
    if (count * frames > MOST_FRAMES)
      throw new InputError('A take would be too long to hold.', 'Choose a shorter sweep, or fewer averages.');
    const all = loopback ? [...cues, { channel: loopback[0], startFrame: 0 }] : cues;
    const capture = await this.device.record({
      frames: firstFrame + this.skipFrames + count * frames,
      samples: sweep.channels[0],
      cues: Array.from({ length: count }, (_, pass) =>
        all.map(({ channel, startFrame }) => ({
          channel,
          startFrame: firstFrame + pass * frames + startFrame,
        })),
      ).flat(),
      inputs: loopback ? [...inputs, loopback[1]] : inputs,
    });
    return { ...capture, firstFrame: firstFrame + this.skipFrames };
  }

  /** Throws a `BadTake` for what the recording itself shows. */
  async take(sweep: Signal, cues: Cue[], decayFrames: number): Promise<Take> {
    const { rateHz, averages, inputs, loopback, levelDb } = this.measurement;
    const frames = this.passFrames(sweep, cues, decayFrames);
    const { channels, droppedOut, stretch, firstFrame } = await this.play(sweep, cues, frames, averages);
    if (droppedOut) throw new BadTake('dropout', 'Dropout: the sound device lost samples.');
    const tracks = channels.map((samples, i) => ({ name: this.names[i] ?? this.cableName, samples, rateHz }));
    for (const track of tracks) checkSamples(track);
    if (loopback && peakOf(channels.slice(-1)) < dbToGain(levelDb - 40))
      throw new BadTake('dead-channel', `Dead channel: nothing arrives at ${this.cableName}.`);
    for (const track of tracks) checkPasses(track, { firstFrame, frames, count: averages });

    const played = { sampleRateHz: rateHz, channels: channels.map((each) => each.subarray(firstFrame)) };
    const mean = averageTakes(splitPeriods(played, frames, averages)).channels.map(asRecorded);
    return {
      ears: { sampleRateHz: rateHz, channels: mean.slice(0, inputs.length) },
      loopback: loopback && { sampleRateHz: rateHz, channels: mean.slice(-1) },
      stretch,
      offsetFrames: loopback ? 0 : this.skipFrames,
      peakDb: gainToDb(peakOf(channels.slice(0, inputs.length))),
    };
  }
}

/** Deconvolution takes zeros at the end for an editor's padding. From a digital input they are true silence. */
export const asRecorded = (samples: Float32Array): Float32Array => samples.with(-1, samples.at(-1) || 1e-30);

/** What deconvolution refuses in a take, such as a loopback that holds only noise, is that take's fault. */
export function deconvolving<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError && /loopback|silent/.test(error.problem))
      throw new BadTake('dead-channel', `Dead channel: ${error.problem.replace(/^T/, 't')}`);
    throw error;
  }
}
