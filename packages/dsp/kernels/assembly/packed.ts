// Two spectra as 24-bit integers: for every four bins, the real and imaginary parts of the first, then of the
// second. After them lies a trailer of 16 bytes with each spectrum's scale.
import { productIm, productRe } from './complex';

const VECTOR_BYTES: usize = 12;
const GROUP_BYTES: usize = 4 * VECTOR_BYTES;
/** Just under 2^23, so that rounding cannot overflow. */
const FULL_SCALE: f32 = 8388600;

function peakOf(spectrum: usize, bytes: usize): f32 {
  let peak = f32x4.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) peak = f32x4.max(peak, f32x4.abs(v128.load(spectrum + i)));
  return max(
    max(f32x4.extract_lane(peak, 0), f32x4.extract_lane(peak, 1)),
    max(f32x4.extract_lane(peak, 2), f32x4.extract_lane(peak, 3)),
  );
}

/** Also writes over the next four bytes. */
function storePacked(at: usize, values: v128, step: v128): void {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.div(values, step)));
  v128.store(at, i8x16.shuffle(whole, whole, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 7, 11, 15));
}

/** The integers times 256: each lands in the upper three bytes of its lane. */
function loadPacked(at: usize): v128 {
  const lanes = i8x16(-128, 0, 1, 2, -128, 3, 4, 5, -128, 6, 7, 8, -128, 9, 10, 11);
  return f32x4.convert_i32x4_s(i8x16.swizzle(v128.load(at), lanes));
}

export function pack(target: usize, spectra: usize, bytes: usize): void {
  const half = bytes >> 1;
  const first = peakOf(spectra, bytes) / FULL_SCALE;
  const second = peakOf(spectra + bytes, bytes) / FULL_SCALE;
  for (let i: usize = 0; i < half; i += 16)
    for (let part: usize = 0; part < 4; part++, target += VECTOR_BYTES)
      storePacked(target, v128.load(spectra + part * half + i), f32x4.splat(part < 2 ? first : second));
  v128.store(target, f32x4(first / 256, second / 256, 0, 0));
}

function accumulate(sum: usize, half: usize, packed: usize, re: v128, im: v128): void {
  const filterRe = inline.always(loadPacked(packed));
  const filterIm = inline.always(loadPacked(packed + VECTOR_BYTES));
  v128.store(sum, f32x4.add(v128.load(sum), productRe(re, im, filterRe, filterIm)));
  v128.store(sum + half, f32x4.add(v128.load(sum + half), productIm(re, im, filterRe, filterIm)));
}

/** As `multiplyAccumulate`, unpacking the filters on the way. */
export function multiplyAccumulatePacked(sums: usize, signal: usize, packed: usize, bytes: usize): void {
  const half = bytes >> 1;
  const trailer = packed + (half >> 4) * GROUP_BYTES;
  const first = v128.load32_splat(trailer);
  const second = v128.load32_splat(trailer + 4);
  for (let i: usize = 0; i < half; i += 16, packed += GROUP_BYTES) {
    const re = v128.load(signal + i);
    const im = v128.load(signal + half + i);
    inline.always(accumulate(sums + i, half, packed, f32x4.mul(re, first), f32x4.mul(im, first)));
    const other = packed + 2 * VECTOR_BYTES;
    inline.always(accumulate(sums + bytes + i, half, other, f32x4.mul(re, second), f32x4.mul(im, second)));
  }
}
