/** A raised cosine from 0 to 1, sampled at the middle of each frame, so that its reverse is its complement. */
export function risingRamp(frames: number): Float32Array {
  return Float32Array.from(
    { length: frames },
    (_, i) => 0.5 - 0.5 * Math.cos((Math.PI * (i + 0.5)) / frames),
  );
}
