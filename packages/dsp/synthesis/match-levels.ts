import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { withoutRumble } from '../filters/biquad.js';
import { BAND_CENTRES_HZ, FilterBank } from '../filters/filter-bank.js';
import { energyOf, gainBetween, scaleInPlace } from '../levels/level.js';
import { envelopeOf } from './band-decay.js';
import type { DiffuseDescription } from './diffuse-description.js';
import { fadedIn, type Joint } from './joint.js';

/** Bands overlap, so that a gain in one moves its neighbours too: it is repeated. */
const ROUNDS = 3;
/** With less decay left between the joint and the floor, a match would be to the noise. */
const LEAST_DECAY_DB = 10;
/** The lowest band is matched in parts, or it would fill in deep bass that the loudspeaker never played. */
const BASS_CENTRES_HZ = [35, 55, 78];

/** Gives each band and ear of `synthetic`, from the joint to the noise floor, the energy that `measured` has. */
export function matchLevels(
  synthetic: EarPair,
  measured: EarPair,
  description: DiffuseDescription,
  joint: Joint,
): EarPair {
  const { sampleRateHz, decays } = description;
  const bank = new FilterBank(
    [...BASS_CENTRES_HZ, ...BAND_CENTRES_HZ[description.bands]],
    sampleRateHz,
    description.frames,
  );
  const onsetS = description.onsetFrame / sampleRateHz;
  const ends = [...BASS_CENTRES_HZ.map(() => decays[0]), ...decays].map((decay, i) => {
    if (!decay) return 0;
    const levelDbAt = envelopeOf(decay);
    const leftDb = levelDbAt(joint.start / sampleRateHz - onsetS) - levelDbAt(decay.endS);
    return leftDb < LEAST_DECAY_DB ? 0 : Math.round((onsetS + decay.endS) * bank.bands[i].rateHz);
  });
  // Cut before splitting, or the direct sound would ring into the low bands' late energy.
  const lateEnergies = (ear: Float32Array | Float64Array): number[] =>
    bank.split(fadedIn(ear, joint)).map((part, i) => energyOf(part, 0, ends[i]));
  return eachEar((side) => {
    const wanted = lateEnergies(withoutRumble(measured[side], sampleRateHz));
    const parts = bank.split(synthetic[side]);
    let ear: Float32Array | Float64Array = synthetic[side];
    for (let round = 0; round < ROUNDS; round++) {
      lateEnergies(ear).forEach((energy, i) => scaleInPlace(parts[i], gainBetween(energy, wanted[i])));
      ear = bank.merge(parts);
    }
    return new Float32Array(ear);
  });
}
