import { productIm, productRe } from './complex';

function accumulate(sum: usize, filter: usize, half: usize, re: v128, im: v128): void {
  const filterRe = v128.load(filter);
  const filterIm = v128.load(filter + half);
  v128.store(sum, f32x4.add(v128.load(sum), productRe(re, im, filterRe, filterIm)));
  v128.store(sum + half, f32x4.add(v128.load(sum + half), productIm(re, im, filterRe, filterIm)));
}

/** `sums` and `filters` each hold two spectra of `bytes`, one after the other; `signal` is read once for both. */
export function multiplyAccumulate(sums: usize, signal: usize, filters: usize, bytes: usize): void {
  const half = bytes >> 1;
  for (let i: usize = 0; i < half; i += 16) {
    const re = v128.load(signal + i);
    const im = v128.load(signal + half + i);
    inline.always(accumulate(sums + i, filters + i, half, re, im));
    inline.always(accumulate(sums + bytes + i, filters + bytes + i, half, re, im));
  }
}

/** Blends `target` in place: it starts as `previous` and becomes itself as `ramp` goes from 0 to 1. */
export function crossfade(target: usize, previous: usize, ramp: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const from = v128.load(previous + i);
    const step = f32x4.sub(v128.load(target + i), from);
    v128.store(target + i, f32x4.add(from, f32x4.mul(step, v128.load(ramp + i))));
  }
}

export function add(target: usize, source: usize, bytes: usize): void {
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16)
    v128.store(target + i, f32x4.add(v128.load(target + i), v128.load(source + i)));
  for (; i < bytes; i += 4) store<f32>(target + i, load<f32>(target + i) + load<f32>(source + i));
}

export function scale(target: usize, factor: f32, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16)
    v128.store(target + i, f32x4.mul(v128.load(target + i), f32x4.splat(factor)));
}
