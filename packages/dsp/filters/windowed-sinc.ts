export interface LowpassKernel {
  /** The kernel is zero further than this many frames from its centre. */
  reach: number;
  /** Its value at any time, in frames from its centre. */
  at(frames: number): number;
}

/** A zero-phase low-pass by Kaiser's window formulas (1974), for 50 dB or more. Edges are in cycles a frame. */
export function kaiserLowpass(passEdge: number, stopEdge: number, attenuationDb: number): LowpassKernel {
  const beta = 0.1102 * (attenuationDb - 8.7);
  const reach = Math.ceil((attenuationDb - 7.95) / (2.285 * 4 * Math.PI * (stopEdge - passEdge)));
  const width = passEdge + stopEdge;
  const scale = width / besselI0(beta);
  return {
    reach,
    at: (frames) =>
      Math.abs(frames) > reach
        ? 0
        : scale * sinc(Math.PI * width * frames) * besselI0(beta * Math.sqrt(1 - (frames / reach) ** 2)),
  };
}

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}
