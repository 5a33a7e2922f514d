import type { ArrayResponse, SphereLayout } from '../datasets/array-response.js';
import { angleBetweenDeg, type Direction, unitVector } from '../datasets/direction.js';
import { type Reflection, REFLECTION_BANDS_HZ } from '../datasets/room.js';
import { framesToMs, msToFrames } from '../datasets/time.js';
import { energyOf, powerToDb } from '../levels/level.js';
import { onsetFrame } from '../rooms/onset.js';
import { fftSizeFor, RealFft } from '../spectra/fft.js';
import { mix } from '../spectra/vectors.js';
import { clamp } from '../synthesis/numbers.js';
import { decompose, type DecompositionOptions } from './decomposition.js';
import { type Arrival, detectArrivals, type DetectionOptions } from './detection.js';
import { harmonicsAt } from './harmonics.js';

const WINDOW_MS = 4;
/** A window of 4 ms resolves no lower octave. */
const LOWEST_HZ = 500;
/** Beyond these, a band shows a neighbouring arrival or noise, and not a wall. */
const SPECTRUM_RANGE_DB = [-30, 6] as const;

export interface ReflectionOptions extends DetectionOptions, Omit<DecompositionOptions, 'frames'> {
  /** How long after the onset reflections are sought. */
  untilMs: number;
  /** Where a reflection's spectrum comes from. Above the aliasing frequency it is the microphone in either case. */
  filters: 'beam' | 'microphone';
}

export function nearestMicrophone({ directions }: SphereLayout, direction: Direction): number {
  const anglesDeg = directions.map((each) => angleBetweenDeg(each, direction));
  return anglesDeg.indexOf(Math.min(...anglesDeg));
}

/** The direct sound and the strongest reflections of an array's response. */
export function findReflections(array: ArrayResponse, options: ReflectionOptions): Reflection[] {
  const { layout, channels, sampleRateHz } = array;
  const onset = onsetFrame([channels[0]]);
  const waves = decompose(array, { ...options, frames: onset + msToFrames(options.untilMs, sampleRateHz) });
  const arrivals = detectArrivals(waves, options);
  const harmonics = waves.spectra.map((spectrum) => waves.fft.inverse(spectrum));
  const half = msToFrames(WINDOW_MS / 2, sampleRateHz);

  function levelsOf(arrival: Arrival): number[] {
    const [from, to] = [Math.max(0, arrival.frame - half), arrival.frame + half];
    const levels = (samples: ArrayLike<number>): number[] =>
      octaveLevels(samples, arrival.frame - from, half, sampleRateHz);
    const parts = harmonics.map((each) => each.subarray(from, to));
    const beam = levels(mix(parts, harmonicsAt(unitVector(arrival), waves.order)));
    if (layout.type !== 'sphere') return beam;
    const microphone = levels(channels[nearestMicrophone(layout, arrival)].subarray(from, to));
    return REFLECTION_BANDS_HZ.map((hz, i) =>
      options.filters === 'beam' && hz < waves.aliasingHz ? beam[i] : microphone[i],
    );
  }

  const [direct] = arrivals;
  const directDb = levelsOf(direct);
  return arrivals.map((arrival) => {
    const { azimuthDeg, elevationDeg } = arrival;
    const levelDb = powerToDb(arrival.power / direct.power);
    const reflection = {
      timeMs: framesToMs(arrival.frame - direct.frame, sampleRateHz),
      azimuthDeg,
      elevationDeg,
      levelDb,
    };
    if (arrival === direct) return reflection;
    const spectrumDb = levelsOf(arrival).map((bandDb, i) =>
      clamp(bandDb - directDb[i] - levelDb, ...SPECTRUM_RANGE_DB),
    );
    return { ...reflection, spectrumDb };
  });
}

/** Under a Hann window about `centre`. An octave that cannot be read takes the nearest one's level. */
function octaveLevels(samples: ArrayLike<number>, centre: number, half: number, rateHz: number): number[] {
  const fft = RealFft.of(fftSizeFor(4 * half));
  const { re, im } = fft.forward(
    Float64Array.from(samples, (sample, i) => sample * Math.cos(((Math.PI / 2) * (i - centre)) / half) ** 2),
  );
  return REFLECTION_BANDS_HZ.map((hz) => {
    const bin = (clamp(hz, LOWEST_HZ, rateHz / 3) * fft.size) / rateHz;
    const [from, to] = [Math.round(bin / Math.SQRT2), Math.round(bin * Math.SQRT2)];
    return powerToDb(energyOf(re, from, to) + energyOf(im, from, to));
  });
}
