import { filterInPlace, highpass } from '../filters/biquad.js';
import {
  cutOut,
  deconvolve,
  exponentialSweep,
  findExtents,
  largestExtents,
  measureResponse,
  planSchedule,
  RESIDUE_DB,
  scheduledSweeps,
} from '../measurement/index.js';
import { errorDb, pulseRoom, recorded, throughLoudspeaker } from './measurement.js';

/** Measures simulated loudspeakers alone, plans from that, and measures them together. Errors are against the truth. */
export function measureRig({
  sampleRateHz,
  sources,
  t60S,
  durationS,
  noiseRms = 1e-3,
  goal = 'fastest',
  leastGainDb = RESIDUE_DB,
}) {
  const setup = {
    sampleRateHz,
    fromHz: 50,
    toHz: Math.min(20000, 0.44 * sampleRateHz),
    durationS,
    levelDb: -6,
  };
  const coefficients = [0.1, 0.05, 0.05, 0.05];
  // What the odd orders add to the linear gain, at an amplitude of 0.5.
  const gain = 1 + 0.75 * 0.05 * 10 ** -0.6 + 0.625 * 0.05 * 10 ** -1.2;
  const rooms = Array.from({ length: sources }, (_, i) => {
    const delay = Math.round((0.005 + 0.0004 * ((7 * i) % 11)) * sampleRateHz);
    const room = Float64Array.from(pulseRoom(delay, sampleRateHz, { t60S, lengthS: 1.5 * t60S, seed: i }));
    return [
      Float32Array.from(
        filterInPlace(filterInPlace(room, highpass(120, sampleRateHz)), highpass(120, sampleRateHz)),
      ),
    ];
  });
  const sweep = exponentialSweep({ ...setup, gapS: 0.2 + 2 * t60S });
  const loud = throughLoudspeaker(sweep, coefficients);
  const singles = rooms.map((room, i) => {
    const measured = measureResponse(recorded(loud, [room], { noiseRms, seed: i }), sweep);
    return { extents: findExtents(measured), whole: measured.deconvolution };
  });
  const found = singles.map(({ extents }) => extents);
  const extents = largestExtents(found);
  const schedule = planSchedule({
    ...setup,
    ...extents,
    goal,
    leastGainDb,
    delaysS: found.map(({ delayS }) => delayS),
  });
  const stretched = exponentialSweep({ ...setup, durationS: schedule.durationS, gapS: 0.01 });
  const take = recorded(scheduledSweeps(throughLoudspeaker(stretched, coefficients), schedule), rooms, {
    noiseRms,
    seed: 99,
  });
  const errorOf = ({ response }, i) =>
    errorDb(
      response.channels[0],
      rooms[i][0].map((x) => gain * x),
      sampleRateHz,
      [100, 0.8 * setup.toHz],
    );
  return {
    extents,
    schedule,
    singlesDb: singles.map(({ whole }, i) =>
      errorOf(cutOut(whole, { ...schedule, startFrames: [0], delayFrames: [schedule.delayFrames[i]] })[0], i),
    ),
    jointDb: cutOut(deconvolve(take, stretched), schedule).map(errorOf),
  };
}
