import { eachEar } from '../datasets/ears.js';
import { type BandCells, countNumbers, type RefinedDiffuse } from '../datasets/room.js';
import { framesToMs } from '../datasets/time.js';
import { energyOf, powerToDb } from '../levels/level.js';
import { type Truncation, truncationOf } from '../rooms/decay-curve.js';
import type { Frontal } from '../rooms/frontal.js';
import type { Spectrum } from '../spectra/fft.js';
import { chooseEdges } from './cell-edges.js';
import { DIRECT_MS, interauralLag } from './direct-sound.js';
import { coherenceOf, momentsOf } from './ear-mixing.js';
import { delayInPlace } from './filters.js';
import { soundingFrames } from './joint.js';
import { clamp, rounded } from './numbers.js';
import { centresOf, type Division, OCTAVES, powersOf, type Subband, THIRDS, Timeline } from './subbands.js';

/** With the direct sound's, a room without reflections stays under 2,000 numbers. */
const MOST_NUMBERS = 1880;
const MOST_OCTAVE_CELLS = 48;
/** Thirds in this range get more cells than the outer ones. */
const MAIN_HZ = [75, 13000];
const THIRD_CELLS = { main: 7, outer: 4 };
/** ISO 3382-1 parts early from late correlation here. */
const LATE_MS = 80;
/** Cells end this far above the noise floor, where the noise can still be subtracted safely. */
const HEADROOM_DB = 3;
/** A cell lasts at least this share of the inverse of its band's width, and a millisecond. */
const SHORTEST_CELL = 0.4;
/** Decay times of 20 s and of 50 ms. */
const TAIL_DB_PER_S = { slowest: -3, fastest: -1200 };
const DB_PER_E_FOLD = 10 / Math.LN10;
const FAINTEST_DB = -250;

interface Measurement {
  timeline: Timeline;
  spectra: Spectrum[];
  lastMs: number;
  /** Where every band needs an edge. */
  edgesMs: number[];
}

/** Describes a response by each ear's energy and the ears' correlation in cells of time and frequency. */
export function describeRefined({ pair, rateHz, onset }: Frontal, jointMs = DIRECT_MS): RefinedDiffuse {
  const timeline = new Timeline(rateHz, pair[0].length, onset);
  const spectra = pair.map((ear) => timeline.spectrumOf(ear));
  delayInPlace(spectra[1], -interauralLag(pair, { rateHz, onset }).frames);
  const lastMs = framesToMs(soundingFrames(pair) - onset, rateHz);
  const measurement = { timeline, spectra, lastMs, edgesMs: [jointMs, DIRECT_MS] };
  const thirds = centresOf(THIRDS, rateHz).map((hz) => {
    const cells = hz > MAIN_HZ[0] && hz < MAIN_HZ[1] ? THIRD_CELLS.main : THIRD_CELLS.outer;
    return describeBand({ ...measurement, edgesMs: [...measurement.edgesMs, LATE_MS] }, hz, THIRDS, cells);
  });
  // Low octaves bear few cells, and leave the rest of their share to those above.
  let spare = MOST_NUMBERS - countNumbers(thirds);
  const octaves = centresOf(OCTAVES, rateHz).map((hz, i, all) => {
    const cells = Math.min(MOST_OCTAVE_CELLS, Math.floor((spare / (all.length - i) - 2) / 3));
    const octave = withoutCoherence(describeBand(measurement, hz, OCTAVES, cells));
    spare -= countNumbers(octave);
    return octave;
  });
  return { form: 'refined', octaves, thirds };
}

export const withoutCoherence = ({ coherence, phaseDeg, ...band }: BandCells): BandCells => band;

function describeBand(
  { timeline, spectra, lastMs, edgesMs }: Measurement,
  hz: number,
  division: Division,
  cells: number,
): BandCells {
  const band = timeline.band(hz, division);
  const envelopes = spectra.map((spectrum) => band.split(spectrum));
  const powers = envelopes.map(powersOf);
  const [first, end] = [band.indexAt(0), band.indexAt(lastMs)];
  const shortest = Math.ceil(band.rateHz * Math.max(0.001, SHORTEST_CELL / band.widthHz));
  const { last, noises, tailFrames } = decayEnd(band, powers, first, end, shortest);
  const remaining = eachEar((side) => remainingEnergy(powers[side], noises[side], last, tailFrames));
  const wanted = edgesMs.map((timeMs) => band.indexAt(timeMs));
  const endsMs = chooseEdges(remaining, { first, last, wanted, shortest, cells }).map((edge) =>
    rounded(band.timeMsAt(edge), 1),
  );
  const found = endsMs.map((endMs, i) => {
    const [from, to] = [i === 0 ? first : band.indexAt(endsMs[i - 1]), band.indexAt(endMs)];
    // The first cell also holds what a band rings ahead of the onset.
    const moments = momentsOf(envelopes, i === 0 ? 0 : from, to);
    const levelsDb = moments.energies.map((energy, side) => {
      const power = energy / (to - from);
      return Math.max(FAINTEST_DB, powerToDb(Math.max(power - noises[side], power / 10) / band.unitEnergy));
    });
    return { levelsDb, ...coherenceOf(moments) };
  });
  return {
    hz,
    endsMs,
    leftDb: found.map(({ levelsDb }) => rounded(levelsDb[0], 1)),
    rightDb: found.map(({ levelsDb }) => rounded(levelsDb[1], 1)),
    coherence: found.map(({ re, im }) => rounded(Math.hypot(re, im), 2)),
    phaseDeg: found.map(({ re, im }) => rounded((180 / Math.PI) * Math.atan2(im, re), 0)),
    tailDbPerS: rounded(
      clamp((-DB_PER_E_FOLD * band.rateHz) / tailFrames, TAIL_DB_PER_S.fastest, TAIL_DB_PER_S.slowest),
      1,
    ),
  };
}

/** Where both ears' decay nears the noise, each ear's noise power, and the time constant of the late decay. */
function decayEnd(band: Subband, powers: Float64Array[], first: number, end: number, shortest: number) {
  const [left, right] = powers.map((ear) => ear.subarray(first, end).map(Math.sqrt));
  const both = left.map((magnitude, i) => Math.sqrt(magnitude ** 2 + right[i] ** 2));
  const { endFrame, noisePower, tailFrames } = truncationOf(both, band) ?? withoutDecay(both, band);
  const headroom = noisePower > 0 ? Math.round((HEADROOM_DB / DB_PER_E_FOLD) * tailFrames) : 0;
  const noiseFrom = Math.min(endFrame, Math.floor(0.9 * both.length));
  const shares = [left, right].map((ear) => energyOf(ear, noiseFrom) / (energyOf(both, noiseFrom) || 1));
  return {
    last: first + Math.max(shortest, Math.round(endFrame / 2), endFrame - headroom),
    noises: shares.map((share) => share * noisePower),
    tailFrames,
  };
}

/** A band of noise or of lone arrivals lasts for as long as it stays, on balance, well above its last tenth. */
function withoutDecay(
  magnitudes: Float64Array,
  band: Subband,
): Pick<Truncation, 'endFrame' | 'noisePower' | 'tailFrames'> {
  const lastTenth = Math.floor(0.9 * magnitudes.length);
  const noisePower = energyOf(magnitudes, lastTenth) / Math.max(1, magnitudes.length - lastTenth);
  let [endFrame, best, sum] = [0, 0, 0];
  magnitudes.forEach((magnitude, i) => {
    sum += magnitude ** 2 - 3 * noisePower;
    if (sum > best) [endFrame, best] = [i + 1, sum];
  });
  return { endFrame, noisePower, tailFrames: (-DB_PER_E_FOLD * band.rateHz) / TAIL_DB_PER_S.fastest };
}

/** Schroeder's backward integral without the noise, and with the decay going on after `last`. */
function remainingEnergy(
  powers: Float64Array,
  noise: number,
  last: number,
  tailFrames: number,
): Float64Array {
  const remaining = new Float64Array(last + 1);
  // An exponential decay has e - 1 times as much in its last time constant as after it.
  const ending = powers.subarray(Math.max(0, Math.floor(last - tailFrames)), last);
  let sum = ending.reduce((a, b) => a + b, 1e-40) / (Math.E - 1);
  remaining[last] = sum;
  for (let i = last - 1; i >= 0; i--) {
    sum += powers[i] - noise;
    remaining[i] = Math.max(sum, remaining[i + 1]);
  }
  return remaining;
}
