import { eachEar } from '../datasets/ears.js';
import { type BandCells, countNumbers, type RefinedDiffuse } from '../datasets/room.js';
import { framesToMs } from '../datasets/time.js';
import { powerToDb } from '../levels/level.js';
import { DB_PER_E_FOLD } from '../rooms/decay-curve.js';
import type { Frontal } from '../rooms/frontal.js';
import { powersOf } from '../spectra/fft.js';
import { chooseEdges } from './cell-edges.js';
import { cutDecayOf, type DecayEnd, decayEndOf, isCutShort } from './decay-end.js';
import { DIRECT_MS, interauralLag } from './direct-sound.js';
import { coherenceOf, momentsOf } from './ear-mixing.js';
import { delayInPlace } from './filters.js';
import { soundingFrames } from './joint.js';
import { rounded } from './numbers.js';
import {
  centresOf,
  type Division,
  type Envelope,
  OCTAVES,
  type Subband,
  THIRDS,
  Timeline,
} from './subbands.js';

/** With the direct sound's, a room without reflections stays under 2,000 numbers. */
const MOST_NUMBERS = 1880;
const MOST_OCTAVE_CELLS = 48;
/** Thirds in this range get more cells than the outer ones. */
const MAIN_HZ = [75, 13000];
const THIRD_CELLS = { main: 7, outer: 4 };
/** ISO 3382-1 parts early from late correlation here. */
const LATE_MS = 80;
/** A cell lasts at least this share of the inverse of its band's width, and a millisecond. */
const SHORTEST_CELL = 0.4;
const FAINTEST_DB = -250;

/** One band of a measurement, up to where its decay nears the noise. */
interface MeasuredBand {
  hz: number;
  band: Subband;
  envelopes: Envelope[];
  powers: Float64Array[];
  decay: DecayEnd;
}

/** Describes a response by each ear's energy and the ears' correlation in cells of time and frequency. */
export function describeRefined({ pair, rateHz, onset }: Frontal, jointMs?: number): RefinedDiffuse {
  const timeline = new Timeline(rateHz, pair[0].length, onset);
  const spectra = pair.map((ear) => timeline.spectrumOf(ear));
  delayInPlace(spectra[1], -interauralLag(pair, { rateHz, onset }).frames);
  const lastMs = framesToMs(soundingFrames(pair) - onset, rateHz);
  const middle = timeline.band(1000, OCTAVES);
  const isCut = isCutShort(
    middle,
    spectra.map((spectrum) => powersOf(middle.split(spectrum))),
    lastMs,
  );
  const measure = (hz: number, division: Division): MeasuredBand => {
    const band = timeline.band(hz, division);
    const envelopes = spectra.map((spectrum) => band.split(spectrum));
    const powers = envelopes.map(powersOf);
    const cut = isCut ? cutDecayOf(band, powers, lastMs) : undefined;
    return { hz, band, envelopes, powers, decay: cut ?? decayEndOf(band, powers, lastMs) };
  };
  const edgesMs = jointMs === undefined ? [] : [jointMs];
  const wide = centresOf(OCTAVES, rateHz).map((hz) => measure(hz, OCTAVES));
  const thirds = centresOf(THIRDS, rateHz).map((hz) => {
    const third = measure(hz, THIRDS);
    // A narrow band fluctuates so much that it can take noise for decay. Its octave knows better.
    const octave = (wide.find((each) => hz < Math.SQRT2 * each.hz) ?? wide[wide.length - 1]).decay;
    const decay = third.decay.endMs > octave.endMs ? { ...octave, noises: third.decay.noises } : third.decay;
    const cells = hz > MAIN_HZ[0] && hz < MAIN_HZ[1] ? THIRD_CELLS.main : THIRD_CELLS.outer;
    return cellsOf({ ...third, decay }, cells, [...edgesMs, LATE_MS]);
  });
  // A short decay bears few cells in a low octave, which leaves the rest of its share to those above.
  let spare = MOST_NUMBERS - countNumbers(thirds);
  const octaves = wide.map((measured, i) => {
    const cells = Math.min(MOST_OCTAVE_CELLS, Math.floor((spare / (wide.length - i) - 2) / 3));
    const octave = withoutCoherence(cellsOf(measured, cells, edgesMs));
    spare -= countNumbers(octave);
    return octave;
  });
  return { form: 'refined', octaves, thirds };
}

export const withoutCoherence = ({ coherence, phaseDeg, ...band }: BandCells): BandCells => band;

function cellsOf(
  { hz, band, envelopes, powers, decay }: MeasuredBand,
  cells: number,
  edgesMs: number[],
): BandCells {
  const { noises, tailDbPerS } = decay;
  const first = band.indexAt(0);
  const shortest = Math.ceil(band.rateHz * Math.max(0.001, SHORTEST_CELL / band.widthHz));
  const last = Math.max(first + shortest, band.indexAt(decay.endMs));
  const remaining = eachEar((side) =>
    remainingEnergy(powers[side], noises[side], last, (-DB_PER_E_FOLD * band.rateHz) / tailDbPerS),
  );
  const wanted = [
    ...edgesMs.map((timeMs) => band.indexAt(timeMs)),
    Math.max(first + shortest, band.indexAt(DIRECT_MS)),
  ];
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
    tailDbPerS: rounded(tailDbPerS, 1),
  };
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
