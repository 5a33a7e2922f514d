import { meanOf, onsetFrame } from '#dsp';

const DIRECT_S = 0.002;
const LONGEST_RISE_S = 0.05;

export interface ArrivalSearch {
  /** Where each source's onset would be with no delay. */
  expected: number[];
  /** The longest delay that is tried, and the least distance of two sources. */
  reachFrames: number;
  apartFrames: number;
  rateHz: number;
}

/**
 * The delay that all responses in a deconvolved take share: the mean of every ear's own onset. Turning a head hardly
 * moves that mean, since one ear gains about what the other loses.
 */
export function commonDelay(wholes: Float64Array[], search: ArrivalSearch): number {
  const { expected, reachFrames, apartFrames, rateHz } = search;
  const direct = Math.round(DIRECT_S * rateHz);
  const rise = Math.round(Math.min(LONGEST_RISE_S * rateHz, apartFrames / 4)) + direct;
  const at = (whole: Float64Array, frame: number) => whole[(frame + whole.length) % whole.length];

  const powers = new Float64Array(reachFrames + 2 * direct);
  for (const whole of wholes)
    for (const start of expected)
      for (let i = 0; i < powers.length; i++) powers[i] += at(whole, start - direct + i) ** 2;
  let [energy, most, coarse] = [0, 0, 0];
  for (let i = 0; i < powers.length; i++) {
    energy += powers[i] - (i >= direct ? powers[i - direct] : 0);
    if (energy > most) [most, coarse] = [energy, i - direct];
  }

  const onsets = wholes.flatMap((whole) =>
    expected.map((start) => {
      const around = Float32Array.from({ length: rise + 2 * direct }, (_, i) =>
        at(whole, start + coarse - rise + i),
      );
      return coarse - rise + onsetFrame([around, around]);
    }),
  );
  return meanOf(onsets);
}
