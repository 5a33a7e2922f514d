import { onsetFrame } from '../rooms/onset.js';
import { correlation, energy, levelDb, octave, t30 } from './criteria.js';

/**
 * How a synthesis departs from its measurement, in each octave from 125 Hz to 8 kHz that lies below Nyquist.
 * Both are cut where the measurement comes within 10 dB of its noise; T30 needs 35 dB of decay before that.
 */
export function compareRooms(made, measured, rateHz, mixingTimeMs) {
  const onset = onsetFrame(measured);
  const after = (timeMs) => onset + Math.round((timeMs * rateHz) / 1000);
  return [125, 250, 500, 1000, 2000, 4000, 8000]
    .filter((hz) => hz * Math.SQRT2 < rateHz / 2)
    .map((hz) => {
      const bands = [made, measured].map((pair) => pair.map((ear) => octave(ear, hz, rateHz)));
      const { end, rangeDb } = usableDecay(bands[1][0], Math.round(0.02 * rateHz));
      const both = (from, measure) =>
        bands.map((pair) => measure(pair.map((ear) => ear.subarray(from, end))));
      const difference = (from, measure) => (from < end ? both(from, measure).reduce((a, b) => a - b) : NaN);
      const [madeS, measuredS] = both(0, (pair) => t30(pair, rateHz));
      return {
        hz,
        t30Percent: rangeDb >= 35 ? 100 * (madeS / measuredS - 1) : NaN,
        leftDb: difference(after(mixingTimeMs), ([left]) => levelDb(left)),
        rightDb: difference(after(mixingTimeMs), ([, right]) => levelDb(right)),
        coherence: difference(after(Math.max(80, mixingTimeMs)), (pair) => correlation(...pair)),
      };
    });
}

function usableDecay(samples, block) {
  const energies = Array.from({ length: Math.floor(samples.length / block) }, (_, i) =>
    energy(samples.subarray(i * block, (i + 1) * block)),
  );
  const ending = energies.slice(Math.floor(0.8 * energies.length)).sort((a, b) => a - b);
  const peak = Math.max(...energies);
  const threshold = Math.max(10 * ending[Math.floor(ending.length / 2)], 1e-7 * peak);
  const last = energies.findIndex((value, i) => i > energies.indexOf(peak) && value < threshold);
  return { end: last * block, rangeDb: 10 * Math.log10(peak / threshold) };
}

/** The mean magnitude of one of the differences, over the octaves that have it. */
export function meanError(rows, ...keys) {
  const errors = rows.flatMap((row) => keys.map((key) => Math.abs(row[key]))).filter(Number.isFinite);
  return errors.reduce((a, b) => a + b, 0) / errors.length;
}
