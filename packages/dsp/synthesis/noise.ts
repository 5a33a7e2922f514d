import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { RefinedDiffuse } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import type { Spectrum } from '../spectra/fft.js';
import { ClosedLoop } from './closed-loop.js';
import { FADE_MS } from './direct-sound.js';
import { delayInPlace, ramp } from './filters.js';
import { addGated, gateInPlace } from './gate.js';
import type { Timeline } from './subbands.js';

/** Of correction, for a finished synthesis. */
export const ROUNDS = 6;
/** The highest band ends abruptly at Nyquist, and would ring there for ever unless this share of the bins fades out. */
const EDGE_SHARE = 0.01;

function fadeEdgeInPlace({ re, im }: Spectrum): void {
  const [last, bins] = [re.length - 1, EDGE_SHARE * re.length];
  for (let k = 0; k < bins; k++) {
    re[last - k] *= ramp(k / bins);
    im[last - k] *= ramp(k / bins);
  }
}

/** Diffuse sound in the making. Its right ear is held without the lag that the direct sound has there. */
export class Noise {
  constructor(
    readonly timeline: Timeline,
    readonly spectra: Spectrum[],
    private readonly lag: number,
    private readonly startMs: number,
  ) {
    for (const spectrum of spectra) gateInPlace(spectrum, timeline, startMs);
  }

  spectraOf(pair: readonly (Float32Array | Float64Array)[]): Spectrum[] {
    return pair.map((ear, side) => delayInPlace(this.timeline.spectrumOf(ear), -side * this.lag));
  }

  add(changes: Spectrum[]): void {
    addGated(this.spectra, changes, this.timeline, this.startMs);
  }

  /** Makes it what `given` lacks of the description. */
  complete(
    given: Spectrum[],
    description: RefinedDiffuse,
    rounds: number,
    progress?: (share: number) => void,
  ): void {
    const loop = new ClosedLoop(this.timeline, description, given, this.startMs);
    for (let round = 1; round <= rounds; round++) {
      loop.correct(this.spectra);
      progress?.(round / rounds);
    }
  }

  /** The noise is used up. */
  samples(): EarPair {
    const { onset, rateHz } = this.timeline;
    const first = onset + msToFrames(this.startMs - FADE_MS / 2, rateHz);
    return eachEar((side) => {
      fadeEdgeInPlace(this.spectra[side]);
      const silent = Math.max(onset, first + Math.min(0, Math.floor(side * this.lag)));
      return this.timeline.samplesOf(delayInPlace(this.spectra[side], side * this.lag)).fill(0, 0, silent);
    });
  }
}
