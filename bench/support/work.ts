// The work that every renderer is given.
import { Random } from '#base';
import { type BrirSet, type EarPair, emptyEarPair, type Signal, wrapDeg } from '#dsp';

export const RATE_HZ = 48000;
export const BLOCK_FRAMES = 256;
export const TURN_DEG_PER_S = 60;
const RESPONSE_FRAMES = 2 * RATE_HZ;
const ONSET_FRAME = 100;

export const mono = (samples: Float32Array): Signal => ({ sampleRateHz: RATE_HZ, channels: [samples] });

export function noise(seconds: number, seed = 0): Float32Array {
  const random = new Random(seed);
  return Float32Array.from({ length: seconds * RATE_HZ }, () => 0.2 * (random.uniform() - 0.5));
}

/** A pulse, then noise that decays by 60 dB in 2 s. As in a measured set, no two responses have a part in common. */
export function fullSet(seed: number, orientations = 360): BrirSet {
  const random = new Random(seed);
  const source = noise(20, seed);
  const envelope = Float32Array.from(
    { length: RESPONSE_FRAMES },
    (_, i) => 0.2 * 1e-3 ** (i / RESPONSE_FRAMES),
  );
  const starts = random.shuffled(Array.from({ length: 2 * orientations }, (_, i) => 1009 * i));
  const ear = (start: number) => {
    const samples = new Float32Array(RESPONSE_FRAMES);
    for (let i = ONSET_FRAME; i < RESPONSE_FRAMES; i++) samples[i] = envelope[i] * source[start + i];
    samples[ONSET_FRAME] = 0.5;
    return samples;
  };
  return {
    kind: 'brir',
    simulated: true,
    sampleRateHz: RATE_HZ,
    orientations: Array.from({ length: orientations }, (_, i) => ({
      yawDeg: wrapDeg((360 * i) / orientations),
      pitchDeg: 0,
    })),
    own: Array.from({ length: orientations }, (_, i): EarPair => [
      ear(starts[2 * i]),
      ear(starts[2 * i + 1]),
    ]),
    sharedTail: emptyEarPair(),
  };
}
