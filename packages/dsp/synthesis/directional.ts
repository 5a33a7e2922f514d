import { type EarPair, emptyEarPair, type Orientation } from '../datasets/brir-set.js';
import { seenFromHead, unitVector } from '../datasets/direction.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import { type Reflection, REFLECTION_BANDS_HZ, type Room } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import { dbToPower, powerToDb } from '../levels/level.js';
import { onsetFrame } from '../rooms/onset.js';
import { convolve } from '../spectra/convolve.js';
import { fftSizeFor, multiplySpectra, RealFft, type Spectrum } from '../spectra/fft.js';
import { DIRECT_MS, directFft, earlyLevels } from './direct-sound.js';
import { addAt, delayInPlace, fadedOut, minimumPhaseOf, ramp } from './filters.js';
import { type Head, measuredHead, sphereHead } from './head.js';
import { clamp, valueAtHz } from './numbers.js';

export const FRONT: Orientation = { yawDeg: 0, pitchDeg: 0 };

/** An arrival through head and reflection filter lasts this long, of which `LEAD_MS` precede its time. */
const ARRIVAL_MS = 20;
const LEAD_MS = 3;
const SOURCE_FILTER_MS = 40;
const ROUNDS = 6;
/** Below this the direct sound's window is too short for thirds, and the whole of it is matched. */
const WINDOWED_FROM_HZ = 900;
/** The sine of 5 degrees. Nearer to the median plane, the ears' difference is their own and not the direction's. */
const OFF_CENTRE = 0.087;
/** The share of the spectrum, below Nyquist, that fades out so that a delay between two frames does not ring. */
const EDGE_SHARE = 0.06;

/** A reflection with the filter that gives it its level and spectrum. */
export interface Filtered {
  reflection: Reflection;
  filter: Spectrum;
}

/** The direct sound and the reflections of a room, for any orientation of a head. */
export class Directional {
  /** They end within this many frames. */
  readonly frames: number;
  private readonly rateHz: number;
  private readonly fft: RealFft;
  private readonly head: Head;
  private readonly edge: Float64Array;
  /** For each ear and third, what brings the frontal head's direct sound to the room's. */
  private gainsDb: number[][];
  /** The frame at which an arrival of time 0 starts. */
  private start = 0;

  constructor(
    private readonly room: Room,
    hrirs: HrirSet | undefined,
  ) {
    const rateHz = (this.rateHz = room.sampleRateHz);
    this.fft = RealFft.of(fftSizeFor(msToFrames(ARRIVAL_MS, rateHz)));
    const { size } = this.fft;
    this.head = hrirs ? measuredHead(hrirs, rateHz, size) : sphereHead(rateHz, size);
    this.edge = new Float64Array(size / 2 + 1).map((_, k) => ramp((1 - (2 * k) / size) / EDGE_SHARE));
    const lastMs = room.reflections.reduce((last, { timeMs }) => Math.max(last, timeMs), 0);
    this.frames = Math.min(
      room.frames,
      room.onsetFrame + size + msToFrames(lastMs + SOURCE_FILTER_MS, rateHz),
    );
    this.gainsDb = [room.direct.leftDb, room.direct.rightDb];
    for (let round = 0; round < ROUNDS; round++) {
      this.alignOnset();
      this.matchLevels();
    }
    this.alignOnset();
  }

  direct(orientation: Orientation): EarPair {
    const pair = emptyEarPair(this.frames);
    this.unplacedDirect(orientation).forEach((ear, side) => addAt(pair[side], ear, this.start));
    return pair;
  }

  /** `cutDb` is added to the reflection's own spectrum. */
  filtered(reflection: Reflection, cutDb: (hz: number) => number = () => 0): Filtered {
    const bandsDb = REFLECTION_BANDS_HZ.map(
      (hz, i) => reflection.levelDb + (reflection.spectrumDb?.[i] ?? 0) + cutDb(hz),
    );
    return {
      reflection,
      filter: minimumPhaseOf(this.byBin(this.fft, (hz) => valueAtHz(REFLECTION_BANDS_HZ, bandsDb, hz))),
    };
  }

  reflections(orientation: Orientation, all: Filtered[]): EarPair {
    const pair = emptyEarPair(this.frames);
    if (all.length === 0) return pair;
    const sums = eachEar(() => new Float64Array(this.frames - this.start));
    for (const { reflection, filter } of all) {
      const delay = (reflection.timeMs * this.rateHz) / 1000;
      this.head(seenFromHead(reflection, orientation)).forEach((spectrum, side) => {
        multiplySpectra(spectrum, filter, spectrum);
        addAt(sums[side], this.samplesOf(spectrum, delay % 1), Math.floor(delay));
      });
    }
    const source = this.sourceFilter(this.commonDb());
    sums.forEach((sum, side) => addAt(pair[side], convolve(sum, source), this.start));
    return pair;
  }

  private unplacedDirect(orientation: Orientation): Float64Array[] {
    const [direct] = this.room.reflections;
    const seen = seenFromHead(direct, orientation);
    // What the ears' gains differ by at an oblique source belongs to that angle: it fades and flips as the head turns.
    const [frontalSide, side] = [direct, seen].map((direction) => unitVector(direction)[1]);
    const share = Math.abs(frontalSide) < OFF_CENTRE ? 1 : clamp(side / frontalSide, -1, 1);
    const commonDb = this.commonDb();
    return this.head(seen).map((spectrum, ear) => {
      const ownDb = this.gainsDb[share < 0 ? 1 - ear : ear];
      const gainsDb = commonDb.map((gainDb, i) => gainDb + Math.abs(share) * (ownDb[i] - gainDb));
      return convolve(this.samplesOf(spectrum, 0), this.sourceFilter(gainsDb));
    });
  }

  private commonDb(): number[] {
    const [left, right] = this.gainsDb;
    return left.map((gainDb, i) => powerToDb((dbToPower(gainDb) + dbToPower(right[i])) / 2));
  }

  /** Minimum phase, so that nothing rings ahead of the direct sound. Below the lowest band it falls by 12 dB an octave. */
  private sourceFilter(gainsDb: number[]): Float64Array {
    const fft = directFft(this.rateHz);
    const centresHz = this.room.direct.hz;
    const gainDbAt = (hz: number): number =>
      valueAtHz(centresHz, gainsDb, hz) + 40 * Math.log10(clamp(hz / centresHz[0], 0.3, 1));
    const frames = msToFrames(SOURCE_FILTER_MS, this.rateHz);
    return fadedOut(fft.inverse(minimumPhaseOf(this.byBin(fft, gainDbAt))), frames, frames / 2);
  }

  private byBin({ size }: RealFft, at: (hz: number) => number): Float64Array {
    return new Float64Array(size / 2 + 1).map((_, k) => at((k * this.rateHz) / size));
  }

  private samplesOf(spectrum: Spectrum, fraction: number): Float64Array {
    const lead = msToFrames(LEAD_MS, this.rateHz);
    const { re, im } = delayInPlace(spectrum, lead + fraction);
    for (let k = 0; k < re.length; k++) {
      re[k] *= this.edge[k];
      im[k] *= this.edge[k];
    }
    const samples = this.fft.inverse(spectrum);
    for (let i = 0; i < lead; i++) {
      samples[i] *= ramp((2 * i) / lead);
      samples[samples.length - 1 - i] *= ramp(i / lead);
    }
    return samples;
  }

  private alignOnset(): void {
    const [left, right] = this.unplacedDirect(FRONT).map((ear) => new Float32Array(ear));
    this.start = this.room.onsetFrame - onsetFrame([left, right]);
  }

  private matchLevels(): void {
    const { hz: centresHz, leftDb, rightDb } = this.room.direct;
    const start = { rateHz: this.rateHz, onset: this.room.onsetFrame };
    const endMsAt = (hz: number): number => (hz < WINDOWED_FROM_HZ ? SOURCE_FILTER_MS : DIRECT_MS);
    const levelsDb = earlyLevels(this.direct(FRONT), start, centresHz, endMsAt);
    this.gainsDb = [leftDb, rightDb].map((wantedDb, side) =>
      wantedDb.map((levelDb, i) => this.gainsDb[side][i] + levelDb - levelsDb[side][i]),
    );
  }
}
