import { InputError } from '#base';
import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { REFLECTION_RANGE_DB, type Room } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import { dbToGain, powerToDb } from '../levels/level.js';
import { pairEnergy } from '../rooms/frontal.js';
import { withUnrelatedEars } from './analyze-room.js';
import { DIRECT_MS } from './direct-sound.js';
import { clamp, rounded } from './numbers.js';
import { describeRefined } from './refined-description.js';
import { frontalResponse } from './room-parts.js';

const LARGEST_CHANGE_DB = 40;
const STEP_DB = 0.05;
const TOLERANCE_DB = 0.3;

/** The direct sound and the `count` strongest reflections. The diffuse sound takes over the energy of the others. */
export function withStrongestReflections(room: Room, count: number): Room {
  const [direct, ...others] = room.reflections;
  const kept = new Set(others.toSorted((a, b) => b.levelDb - a.levelDb).slice(0, count));
  return { ...room, reflections: [direct, ...others.filter((each) => kept.has(each))] };
}

/** Scales all but the direct sound, so that the first 3 ms at both ears lie `ratioDb` above the rest. */
export function withDirectRatio(room: Room, ratioDb: number): Room {
  const { sampleRateHz: rateHz, onsetFrame: onset, diffuse } = room;
  const { whole, reverberation } = frontalResponse(room);
  const pairAt = (gainDb: number): EarPair => {
    const added = dbToGain(gainDb) - 1;
    return eachEar((side) => whole[side].map((sample, i) => sample + added * reverberation[side][i]));
  };
  const split = onset + msToFrames(DIRECT_MS, rateHz);
  const ratioAt = (gainDb: number): number => {
    const pair = pairAt(gainDb);
    return powerToDb(pairEnergy(pair, 0, split)) - powerToDb(pairEnergy(pair, split));
  };
  let gainDb = 0;
  for (let stepDb = LARGEST_CHANGE_DB / 2; stepDb > STEP_DB; stepDb /= 2)
    gainDb += ratioAt(gainDb) > ratioDb ? stepDb : -stepDb;
  if (Math.abs(ratioAt(gainDb) - ratioDb) > TOLERANCE_DB) {
    throw new InputError(
      `The room's direct-to-reverberant ratio is ${ratioAt(0).toFixed(1)} dB, and gets no nearer to ${ratioDb} dB than ${ratioAt(gainDb).toFixed(1)} dB.`,
      'Choose a ratio between these.',
    );
  }
  const reflections = room.reflections.map((each, i) =>
    i === 0 ? each : { ...each, levelDb: rounded(clamp(each.levelDb + gainDb, ...REFLECTION_RANGE_DB), 1) },
  );
  if (diffuse.form === 'published')
    return { ...room, reflections, diffuse: { ...diffuse, peakDb: rounded(diffuse.peakDb + gainDb, 2) } };
  // Low bands hold the direct sound and its reverberation in the same cells, so they are described anew.
  const edited = { ...room, reflections, diffuse: describeRefined({ pair: pairAt(gainDb), rateHz, onset }) };
  return diffuse.thirds.some(({ coherence }) => coherence) ? edited : withUnrelatedEars(edited);
}
