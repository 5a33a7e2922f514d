export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** Adding 0 turns -0 into what a file would give back. */
export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

/** Straight over the logarithm of frequency between rising `centresHz`, and level beyond them. */
export function valueAtHz(centresHz: readonly number[], values: readonly number[], hz: number): number {
  let above = 0;
  while (above < centresHz.length && centresHz[above] <= hz) above++;
  if (above === 0 || above === centresHz.length) return values[Math.max(0, above - 1)];
  const share = Math.log(hz / centresHz[above - 1]) / Math.log(centresHz[above] / centresHz[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}
