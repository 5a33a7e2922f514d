import { eachEar } from '../datasets/ears.js';
import type { DirectEcho } from '../datasets/room.js';
import { framesToMs, msToFrames } from '../datasets/time.js';
import { dbToPower, energyOf, powerToDb, sumOf } from '../levels/level.js';
import { SPEED_OF_SOUND_M_PER_S, HEAD_RADIUS_M } from '../simulation/sphere-head.js';
import { emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import { fadedOut, ramp } from './filters.js';
import { type BandShape, bandShape, OCTAVES, THIRDS } from './subbands.js';

/** From the onset: long enough for the direct sound to reach the far ear and to pass the shoulders. */
export const DIRECT_MS = 3;
/** The direct sound gives way to the rest over this time, centred on its end. */
export const FADE_MS = 1;
const RISE_MS = 2;
/** Resolves the lowest third. */
const SPECTRUM_S = 0.08;
/** The delay between the ears is read below this, where pinnae do not yet disturb it. */
const LAG_TOP_HZ = 5000;
const LAG_STEPS = 16;
const LONGEST_LAG_MS = 1;
/** A head that faces a source by eye misses it by less. */
const CENTRE_DEG = 8;
const CLEAR_CORRELATION = 0.6;
/** After its peak, a sound has reached the far ear and left the pinnae within this time. */
const HEAD_MS = 1;
const ECHO_FADE_MS = 0.5;

type Ears = readonly (Float32Array | Float64Array)[];

/** Where a response starts. */
export interface Start {
  rateHz: number;
  onset: number;
}

export const directFft = (rateHz: number): RealFft => RealFft.of(fftSizeFor(SPECTRUM_S * rateHz));

function spectraUpTo(ears: Ears, { rateHz, onset }: Start, endMs: number): [Spectrum, Spectrum] {
  const first = Math.max(0, onset - msToFrames(RISE_MS, rateHz));
  const fadeMs = (FADE_MS * endMs) / DIRECT_MS;
  const [frames, fade] = [endMs + fadeMs / 2, fadeMs].map((timeMs) => msToFrames(timeMs, rateHz));
  return eachEar((side) =>
    directFft(rateHz).forward(fadedOut(ears[side].subarray(first), onset - first + frames, fade)),
  );
}

/** The mean power gain in a band. */
function levelIn({ re, im }: Spectrum, { firstBin, weights }: BandShape): number {
  let energy = 0;
  for (let k = 0; k < weights.length; k++)
    energy += weights[k] ** 2 * (re[firstBin + k] ** 2 + im[firstBin + k] ** 2);
  return powerToDb(energy / energyOf(weights));
}

/** Each ear's level in the given thirds, over the time from the onset that `endMsAt` gives for a frequency. */
export function earlyLevels(
  ears: Ears,
  start: Start,
  centresHz: number[],
  endMsAt: (hz: number) => number,
): [number[], number[]] {
  const byEnd = new Map<number, Spectrum[]>();
  const levels = centresHz.map((hz) => {
    const spectra = byEnd.get(endMsAt(hz)) ?? spectraUpTo(ears, start, endMsAt(hz));
    byEnd.set(endMsAt(hz), spectra);
    const shape = bandShape(hz, THIRDS, start.rateHz, directFft(start.rateHz).size);
    return spectra.map((spectrum) => levelIn(spectrum, shape));
  });
  return eachEar((side) => levels.map((pair) => pair[side]));
}

/** When the direct sound's energy is centred in the given octaves, after the onset: its mean group delay there. */
export function directCentresMs(ears: Ears, start: Start, centresHz: number[]): number[] {
  const { rateHz, onset } = start;
  const frames = onset + msToFrames(DIRECT_MS + FADE_MS, rateHz);
  const timed = ears.map((ear) =>
    Float64Array.from(ear.subarray(0, frames), (sample, i) => sample * framesToMs(i - onset, rateHz)),
  );
  const [plain, moments] = [ears, timed].map((each) => spectraUpTo(each, start, DIRECT_MS));
  return centresHz.map((hz) => {
    const { firstBin, weights } = bandShape(hz, OCTAVES, rateHz, directFft(rateHz).size);
    const productWith = (others: Spectrum[]): number =>
      sumOf(
        plain.map(({ re, im }, side) =>
          weights.reduce(
            (sum, weight, k) =>
              sum +
              weight ** 2 *
                (re[firstBin + k] * others[side].re[firstBin + k] +
                  im[firstBin + k] * others[side].im[firstBin + k]),
            0,
          ),
        ),
      );
    return productWith(moments) / (productWith(plain) || 1);
  });
}

const echoOf = (ears: Ears, { rateHz, onset }: Start, fromMs: number): Float64Array[] =>
  ears.map((ear) =>
    Float64Array.from(
      ear.subarray(0, onset + msToFrames(DIRECT_MS + FADE_MS / 2, rateHz)),
      (sample, i) => sample * ramp(0.5 + (framesToMs(i - onset, rateHz) - fromMs) / ECHO_FADE_MS),
    ),
  );

/** The share of the direct sound's energy that comes after `fromMs`, in the given octaves. */
export function echoShares(ears: Ears, start: Start, fromMs: number, centresHz: number[]): number[] {
  const parts = [echoOf(ears, start, fromMs), ears].map((each) => spectraUpTo(each, start, DIRECT_MS));
  return centresHz.map((hz) => {
    const shape = bandShape(hz, OCTAVES, start.rateHz, directFft(start.rateHz).size);
    const [late, whole] = parts.map((pair) => sumOf(pair.map((ear) => dbToPower(levelIn(ear, shape)))));
    return Math.min(1, late / (whole || 1));
  });
}

/** Undefined where the peak comes so late that nothing can follow it. */
export function directEcho(ears: Ears, start: Start, centresHz: number[]): DirectEcho | undefined {
  const { rateHz, onset } = start;
  const powersOf = ([left, right]: Ears): number[] =>
    Array.from(
      left.subarray(onset, onset + msToFrames(DIRECT_MS, rateHz)),
      (sample, i) => sample ** 2 + right[onset + i] ** 2,
    );
  const powers = powersOf(ears);
  const peakMs = framesToMs(powers.indexOf(Math.max(...powers)), rateHz);
  const fromMs = peakMs + HEAD_MS;
  const late = powersOf(echoOf(ears, start, fromMs));
  if (fromMs > DIRECT_MS - ECHO_FADE_MS || sumOf(late) === 0) return undefined;
  const centreMs = framesToMs(sumOf(late.map((power, i) => power * i)) / sumOf(late), rateHz);
  return {
    fromMs,
    delayMs: centreMs - peakMs,
    sharesDb: echoShares(ears, start, fromMs, centresHz).map(powerToDb),
  };
}

/** By how many frames the direct sound reaches the right ear after the left, and their correlation at that lag. */
export function interauralLag(ears: Ears, start: Start): { frames: number; correlation: number } {
  const [left, right] = spectraUpTo(ears, start, DIRECT_MS);
  const fine = RealFft.of(LAG_STEPS * directFft(start.rateHz).size);
  const cross = emptySpectrum(fine.size);
  const energies = [0, 0];
  for (let k = 1; k < left.re.length - 1; k++) {
    const weight = ramp(2 - (2 * k * start.rateHz) / directFft(start.rateHz).size / LAG_TOP_HZ);
    cross.re[k] = weight * (right.re[k] * left.re[k] + right.im[k] * left.im[k]);
    cross.im[k] = weight * (right.im[k] * left.re[k] - right.re[k] * left.im[k]);
    [left, right].forEach(({ re, im }, side) => (energies[side] += weight * (re[k] ** 2 + im[k] ** 2)));
  }
  const sums = fine.inverse(cross);
  const at = (lag: number): number => sums[(lag + fine.size) % fine.size];
  const reach = LAG_STEPS * msToFrames(LONGEST_LAG_MS, start.rateHz);
  let best = 0;
  for (let lag = -reach; lag <= reach; lag++) if (at(lag) > at(best)) best = lag;
  const scale = Math.sqrt(energies[0] * energies[1]);
  return { frames: best / LAG_STEPS, correlation: scale > 0 ? (at(best) * fine.size) / 2 / scale : 0 };
}

/** When a wave reaches an ear of a sphere, against its centre, by the cosine between ear and source (Woodworth). */
export const earDelayS = (cosine: number): number =>
  (HEAD_RADIUS_M / SPEED_OF_SOUND_M_PER_S) * (cosine > 0 ? -cosine : Math.asin(Math.min(1, -cosine)));

/** The source's azimuth in the front half, from the delay between the ears; 0 unless the level agrees on its side. */
export function directAzimuthDeg(ears: Ears, start: Start): number {
  const { frames, correlation } = interauralLag(ears, start);
  const missS = (azimuthDeg: number): number => {
    const sine = Math.sin((Math.PI * azimuthDeg) / 180);
    return Math.abs(earDelayS(-sine) - earDelayS(sine) - frames / start.rateHz);
  };
  const azimuthDeg = Array.from({ length: 181 }, (_, i) => i - 90).reduce((a, b) =>
    missS(b) < missS(a) ? b : a,
  );
  const [left, right] = ears.map((ear) =>
    energyOf(ear, 0, start.onset + msToFrames(DIRECT_MS, start.rateHz)),
  );
  const isClear = Math.abs(azimuthDeg) >= CENTRE_DEG && correlation >= CLEAR_CORRELATION;
  return isClear && (left - right) * azimuthDeg >= 0 ? azimuthDeg : 0;
}
