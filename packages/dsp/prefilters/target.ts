import { type Biquad, filterInPlace } from '../filters/biquad.js';

const ORDER = 8;

/** A delay, then the impulse response of a Butterworth band-pass with 16 poles. One polynomial would be ill-conditioned. */
export function bandPassTarget(
  [lowHz, highHz]: number[],
  rateHz: number,
  delayFrames: number,
  frames: number,
): Float64Array {
  const [low, high] = [lowHz, highHz].map((hz) => Math.tan((Math.PI * hz) / rateHz));
  const width = high - low;
  const samples = new Float64Array(frames).fill(1, delayFrames, delayFrames + 1);
  for (let k = 0; k < ORDER / 2; k++) {
    // Each pole p of the low-pass gives the two roots of q² - width p q + low high.
    const angle = (Math.PI * (2 * k + ORDER + 1)) / (2 * ORDER);
    const [re, im] = [(width / 2) * Math.cos(angle), (width / 2) * Math.sin(angle)];
    const [x, y] = [re * re - im * im - low * high, 2 * re * im];
    const [radius, half] = [Math.sqrt(Math.hypot(x, y)), Math.atan2(y, x) / 2];
    for (const step of [radius, -radius])
      filterInPlace(samples, sectionOf(re + step * Math.cos(half), im + step * Math.sin(half), width));
  }
  return samples;
}

function sectionOf(re: number, im: number, width: number): Biquad {
  const power = re * re + im * im;
  return { b: [width, 0, -width], a: [1 - 2 * re + power, 2 * (power - 1), 1 + 2 * re + power] };
}
