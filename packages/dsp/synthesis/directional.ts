import { type EarPair, emptyEarPair, type Orientation } from '../datasets/brir-set.js';
import { seenFromHead, unitVector } from '../datasets/direction.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import { type Reflection, REFLECTION_BANDS_HZ, type Room } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import { dbToPower, powerToDb } from '../levels/level.js';
import { convolve } from '../spectra/convolve.js';
import { fftSizeFor, multiplySpectra, RealFft, type Spectrum } from '../spectra/fft.js';
import { addAt, delayInPlace, minimumPhaseOf, ramp } from './filters.js';
import { type Head, measuredHead, sphereHead } from './head.js';
import { clamp, valueAtHz } from './numbers.js';
import {
  byBin,
  fitSource,
  LEAD_MS,
  type Source,
  SOURCE_FILTER_MS,
  sourceFilter,
  sourceTiming,
  withoutPeaks,
} from './source.js';

export const FRONT: Orientation = { yawDeg: 0, pitchDeg: 0 };

/** An arrival through head and reflection filter lasts this long, with its lead. */
const ARRIVAL_MS = 20;
/** An arrival's ends are faded over this time. */
const EDGE_MS = 1;
/** The sine of 5 degrees. Nearer to the median plane, the ears' difference is their own and not the direction's. */
const OFF_CENTRE = 0.087;
/** The distance between unit vectors 45 degrees apart. That far from a direction, its pinna notches are gone. */
const NOTCH_REACH = 0.765;

/** A reflection with the filter that gives it its level, its spectrum and its time between two frames. */
export interface Filtered {
  reflection: Reflection;
  filter: Spectrum;
}

const commonOf = ([left, right]: number[][]): number[] =>
  left.map((gainDb, i) => powerToDb((dbToPower(gainDb) + dbToPower(right[i])) / 2));

/** The direct sound and the reflections of a room, for any orientation of a head. */
export class Directional {
  /** They end within this many frames. */
  readonly frames: number;
  private readonly fft: RealFft;
  private readonly head: Head;
  private readonly source: Source;
  private readonly reflectionFilter: Float64Array;

  constructor(
    private readonly room: Room,
    hrirs: HrirSet | undefined,
  ) {
    const rateHz = room.sampleRateHz;
    this.fft = RealFft.of(fftSizeFor(msToFrames(ARRIVAL_MS, rateHz)));
    const { size } = this.fft;
    this.head = hrirs ? measuredHead(hrirs, rateHz, size) : sphereHead(rateHz, size);
    const lastMs = room.reflections.reduce((last, { timeMs }) => Math.max(last, timeMs), 0);
    this.frames = Math.min(
      room.frames,
      room.onsetFrame + size + msToFrames(lastMs + SOURCE_FILTER_MS + LEAD_MS, rateHz),
    );
    this.source = fitSource(room, (source) => this.direct(FRONT, source));
    this.reflectionFilter = sourceFilter(room, withoutPeaks(room, commonOf(this.source.gainsDb)));
  }

  direct(orientation: Orientation, source = this.source): EarPair {
    const [direct] = this.room.reflections;
    const seen = seenFromHead(direct, orientation);
    // What the ears' gains differ by at an oblique source belongs to that angle: it fades and flips as the head turns.
    const [frontal, turned] = [direct, seen].map((direction) => unitVector(direction));
    const share = Math.abs(frontal[1]) < OFF_CENTRE ? 1 : clamp(turned[1] / frontal[1], -1, 1);
    const away = ramp(Math.hypot(...turned.map((part, i) => part - frontal[i])) / NOTCH_REACH);
    const earsDb = source.gainsDb.map((fittedDb) =>
      withoutPeaks(this.room, fittedDb).map((gainDb, i) => fittedDb[i] + away * (gainDb - fittedDb[i])),
    );
    const commonDb = commonOf(earsDb);
    const timing = sourceTiming(this.room, source, this.fft.size);
    const pair = emptyEarPair(this.frames);
    this.head(seen).forEach((spectrum, ear) => {
      const ownDb = earsDb[share < 0 ? 1 - ear : ear];
      const gainsDb = commonDb.map((gainDb, i) => gainDb + Math.abs(share) * (ownDb[i] - gainDb));
      addAt(
        pair[ear],
        convolve(this.through(spectrum, timing), sourceFilter(this.room, gainsDb)),
        source.start,
      );
    });
    return pair;
  }

  /** `cutDb` is added to the reflection's own spectrum. */
  filtered(reflection: Reflection, cutDb: (hz: number) => number = () => 0): Filtered {
    const { levelDb, spectrumDb } = reflection;
    const bandsDb = REFLECTION_BANDS_HZ.map((hz, i) => levelDb + (spectrumDb?.[i] ?? 0) + cutDb(hz));
    const gainsDb = byBin(this.fft.size, this.room.sampleRateHz, (hz) =>
      valueAtHz(REFLECTION_BANDS_HZ, bandsDb, hz),
    );
    const filter = delayInPlace(minimumPhaseOf(gainsDb), this.delayOf(reflection) % 1);
    multiplySpectra(filter, sourceTiming(this.room, this.source, this.fft.size), filter);
    return { reflection, filter };
  }

  reflections(orientation: Orientation, all: Filtered[]): EarPair {
    const pair = emptyEarPair(this.frames);
    if (all.length === 0) return pair;
    const { start } = this.source;
    const sums = eachEar(() => new Float64Array(this.frames - start));
    for (const { reflection, filter } of all) {
      this.head(seenFromHead(reflection, orientation)).forEach((spectrum, side) =>
        addAt(sums[side], this.through(spectrum, filter), Math.floor(this.delayOf(reflection))),
      );
    }
    sums.forEach((sum, side) => addAt(pair[side], convolve(sum, this.reflectionFilter), start));
    return pair;
  }

  private delayOf({ timeMs }: Reflection): number {
    return (timeMs * this.room.sampleRateHz) / 1000;
  }

  /** The spectrum is used up. */
  private through(spectrum: Spectrum, filter: Spectrum): Float64Array {
    multiplySpectra(spectrum, filter, spectrum);
    const samples = this.fft.inverse(spectrum);
    const edge = msToFrames(EDGE_MS, this.room.sampleRateHz);
    for (let i = 0; i < edge; i++) {
      const gain = ramp(i / edge);
      samples[i] *= gain;
      samples[samples.length - 1 - i] *= gain;
    }
    return samples;
  }
}
