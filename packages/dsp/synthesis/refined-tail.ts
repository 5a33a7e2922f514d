import type { EarPair } from '../datasets/brir-set.js';
import { msToFrames } from '../datasets/time.js';
import type { Frontal } from '../rooms/frontal.js';
import { FADE_MS, interauralLag } from './direct-sound.js';
import { addAt, fadedOut } from './filters.js';
import { Noise, ROUNDS } from './noise.js';
import { describeRefined, withoutCoherence } from './refined-description.js';
import { refinedNoise } from './refined-noise.js';
import { Timeline } from './subbands.js';

/** A measured response up to `jointMs`, which goes on as refined diffuse sound. */
export function refinedTail(
  frontal: Frontal,
  jointMs: number,
  { coherence, seed }: { coherence: boolean; seed: number },
): EarPair {
  const { pair, rateHz, onset } = frontal;
  const measured = describeRefined(frontal, jointMs);
  const description = coherence ? measured : { ...measured, thirds: measured.thirds.map(withoutCoherence) };
  const timeline = new Timeline(rateHz, pair[0].length, onset);
  const noise = new Noise(
    timeline,
    refinedNoise(timeline, description, seed),
    interauralLag(pair, frontal).frames,
    jointMs,
  );
  const early = pair.map((ear) =>
    fadedOut(ear, onset + msToFrames(jointMs + FADE_MS / 2, rateHz), msToFrames(FADE_MS, rateHz)),
  );
  noise.complete(noise.spectraOf(early), description, ROUNDS);
  const whole = noise.samples();
  whole.forEach((ear, side) => addAt(ear, early[side]));
  return whole;
}
