const HALF_TAPS = 32;

const isWhole = (delay: number): boolean => Math.abs(delay - Math.round(delay)) < 1e-4;

/** The samples to add to all `delays` so that none needs a time before zero, as a fractional one would. */
export function commonLead(delays: number[]): number {
  const earliest = (delay: number) =>
    isWhole(delay) ? Math.round(delay) : Math.floor(delay) - HALF_TAPS + 1;
  return delays.reduce((lead, delay) => Math.max(lead, -earliest(delay)), 0);
}

/** The samples by which `delay` lengthens a response. */
export const reachOf = (delay: number): number =>
  isWhole(delay) ? Math.round(delay) : Math.floor(delay) + HALF_TAPS;

/** `response`, later by `delay` samples, in `length` samples. Fractions use a Blackman-windowed sinc. */
export function delayed(response: Float32Array, delay: number, length: number): Float32Array {
  if (delay === 0 && length === response.length) return response;
  const out = new Float32Array(length);
  if (isWhole(delay)) {
    out.set(response, Math.round(delay));
    return out;
  }
  for (let shift = Math.floor(delay) - HALF_TAPS + 1; shift <= reachOf(delay); shift++) {
    const x = Math.PI * (shift - delay);
    const window = 0.42 + 0.5 * Math.cos(x / HALF_TAPS) + 0.08 * Math.cos((2 * x) / HALF_TAPS);
    const gain = (window * Math.sin(x)) / x;
    for (let n = 0; n < response.length; n++) out[shift + n] += gain * response[n];
  }
  return out;
}
