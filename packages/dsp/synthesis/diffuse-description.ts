import { InputError } from '#base';
import { eachEar } from '../datasets/ears.js';
import type { BandDecay } from '../datasets/room.js';
import { withoutRumble } from '../filters/biquad.js';
import { BAND_CENTRES_HZ, type BandCount, FilterBank } from '../filters/filter-bank.js';
import type { Frontal } from '../rooms/frontal.js';
import { fitBandDecay } from './band-decay.js';
import { fitCoherence } from './coherence.js';
import { soundingFrames } from './joint.js';

/** ISO 3382-1 counts sound as late from here. Single reflections before it would lend a tail their coherence. */
const LATE_S = 0.08;

/** A room's diffuse sound in the form of Stade (2018, chapter 4). Plain data: a synthesis needs nothing else. */
export interface DiffuseDescription {
  sampleRateHz: number;
  frames: number;
  onsetFrame: number;
  bands: BandCount;
  /** For each band below Nyquist; null where the measurement holds only noise. */
  decays: (BandDecay | null)[];
  /** A Legendre series over frequency; `[0]` stands for unrelated ears. */
  coherence: number[];
}

export function describeDiffuse(
  frontal: Frontal,
  bands: BandCount,
  mixingTimeMs: number,
): DiffuseDescription {
  const { pair, rateHz, onset } = frontal;
  const frames = pair[0].length;
  const bank = new FilterBank(BAND_CENTRES_HZ[bands], rateHz, frames);
  const [left, right] = eachEar((side) => bank.split(withoutRumble(pair[side], rateHz)));
  const lastS = soundingFrames(pair) / rateHz;
  const decays = bank.bands.map(
    (band, i) => fitBandDecay(band, [left[i], right[i]], onset / rateHz, lastS) ?? null,
  );
  const endS = typicalEndS(decays);
  const startS = Math.min(Math.max(LATE_S, mixingTimeMs / 1000), endS / 2);
  const [from, to] = [startS, endS].map((timeS) => onset + Math.round(timeS * rateHz));
  const coherence = fitCoherence(pair, rateHz, from, to);
  return { sampleRateHz: rateHz, frames, onsetFrame: onset, bands, decays, coherence };
}

/** The time from the onset by which half of the bands have reached their noise floor. */
export function typicalEndS(decays: DiffuseDescription['decays']): number {
  const endsS = decays.flatMap((decay) => (decay ? [decay.endS] : [])).sort((a, b) => a - b);
  if (endsS.length > 0) return endsS[Math.floor(endsS.length / 2)];
  throw new InputError(
    'The frontal response decays too little above its noise to be described.',
    'Use a longer response, or one with less noise.',
  );
}
