import { Random } from '#base';
import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { BandDecay } from '../datasets/room.js';
import { type Band, BAND_CENTRES_HZ, FilterBank } from '../filters/filter-bank.js';
import { dbToGain, multiplyInPlace, scaleInPlace } from '../levels/level.js';
import { envelopeOf } from './band-decay.js';
import { coherenceByBin } from './coherence.js';
import type { DiffuseDescription } from './diffuse-description.js';
import { steadyNoise } from './steady-noise.js';

/** The envelope is worked out this often, and runs straight in between. */
const ENVELOPE_STEP_S = 0.001;

/** The diffuse sound of a description, from its onset on. The same seed gives the same samples. */
export function synthesizeDiffuse(description: DiffuseDescription, seed: number): EarPair {
  const { sampleRateHz, frames, onsetFrame, decays } = description;
  const bank = new FilterBank(BAND_CENTRES_HZ[description.bands], sampleRateHz, frames);
  const coherence = coherenceByBin(description.coherence, sampleRateHz, bank.fft.size);
  // The ears are mixed at equal power and shaped afterwards; the other order would undo their level difference.
  const ears = steadyNoise(bank, coherence, new Random(seed, 'diffuse'));
  bank.bands.forEach((band, i) => {
    const decay = decays[i];
    const gains = decay ? envelopeGains(band, decay, onsetFrame / sampleRateHz) : new Float64Array(band.size);
    ears.forEach((parts, side) =>
      scaleInPlace(multiplyInPlace(parts[i], gains), Math.sqrt(decay?.earShares[side] ?? 0)),
    );
  });
  return eachEar((side) => new Float32Array(bank.merge(ears[side])).fill(0, 0, onsetFrame));
}

function envelopeGains({ size, rateHz }: Band, decay: BandDecay, onsetS: number): Float64Array {
  const levelDbAt = envelopeOf(decay);
  const gainAt = (frame: number): number => dbToGain(levelDbAt(frame / rateHz - onsetS));
  const step = Math.ceil(ENVELOPE_STEP_S * rateHz);
  const gains = new Float64Array(size);
  for (let start = 0, gain = gainAt(0); start < size; start += step) {
    const next = gainAt(start + step);
    for (let i = 0; i < step && start + i < size; i++) gains[start + i] = gain + ((next - gain) * i) / step;
    gain = next;
  }
  return gains;
}
