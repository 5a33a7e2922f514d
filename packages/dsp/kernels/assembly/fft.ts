// The transform that ../fft.ts describes. Real parts fill the first `half` bytes, imaginary parts the rest.
import { conjugateProductIm, conjugateProductRe, productIm, productRe } from './complex';

const ROOT_BYTES: usize = 8;
const POWERS_BYTES: usize = 3 * ROOT_BYTES;

/** One twiddle value: the same in all lanes, or in the last pass, where each lane is a block, its own. */
function twiddle(table: usize, index: usize, perLane: bool): v128 {
  return perLane ? v128.load(table + 16 * index) : v128.load32_splat(table + 4 * index);
}

/** Splits a block with the quarters a, b, c, d into a + sb + s²c + s³d for s = r, -r, ir, -ir. */
function split(a: usize, quarter: usize, half: usize, table: usize, perLane: bool): void {
  const b = a + quarter;
  const c = b + quarter;
  const d = c + quarter;
  let re = v128.load(b);
  let im = v128.load(b + half);
  let rootRe = inline.always(twiddle(table, 0, perLane));
  let rootIm = inline.always(twiddle(table, 1, perLane));
  const bRe = productRe(re, im, rootRe, rootIm);
  const bIm = productIm(re, im, rootRe, rootIm);
  re = v128.load(d);
  im = v128.load(d + half);
  rootRe = inline.always(twiddle(table, 4, perLane));
  rootIm = inline.always(twiddle(table, 5, perLane));
  const dRe = productRe(re, im, rootRe, rootIm);
  const dIm = productIm(re, im, rootRe, rootIm);
  const oddSumRe = f32x4.add(bRe, dRe);
  const oddSumIm = f32x4.add(bIm, dIm);
  const oddDiffRe = f32x4.sub(bRe, dRe);
  const oddDiffIm = f32x4.sub(bIm, dIm);
  re = v128.load(c);
  im = v128.load(c + half);
  rootRe = inline.always(twiddle(table, 2, perLane));
  rootIm = inline.always(twiddle(table, 3, perLane));
  const cRe = productRe(re, im, rootRe, rootIm);
  const cIm = productIm(re, im, rootRe, rootIm);
  re = v128.load(a);
  im = v128.load(a + half);
  storeSumAndDiff(a, b, f32x4.add(re, cRe), oddSumRe);
  storeSumAndDiff(a + half, b + half, f32x4.add(im, cIm), oddSumIm);
  storeSumAndDiff(d, c, f32x4.sub(re, cRe), oddDiffIm);
  storeSumAndDiff(c + half, d + half, f32x4.sub(im, cIm), oddDiffRe);
}

/** Undoes `split`, but for a factor of four. */
function join(a: usize, quarter: usize, half: usize, table: usize, perLane: bool): void {
  const b = a + quarter;
  const c = b + quarter;
  const d = c + quarter;
  const evenSumRe = f32x4.add(v128.load(a), v128.load(b));
  const oddSumRe = f32x4.sub(v128.load(a), v128.load(b));
  const evenSumIm = f32x4.add(v128.load(a + half), v128.load(b + half));
  const oddSumIm = f32x4.sub(v128.load(a + half), v128.load(b + half));
  const evenDiffRe = f32x4.add(v128.load(d), v128.load(c));
  const oddDiffIm = f32x4.sub(v128.load(d), v128.load(c));
  const evenDiffIm = f32x4.add(v128.load(c + half), v128.load(d + half));
  const oddDiffRe = f32x4.sub(v128.load(c + half), v128.load(d + half));
  v128.store(a, f32x4.add(evenSumRe, evenDiffRe));
  v128.store(a + half, f32x4.add(evenSumIm, evenDiffIm));
  let re = f32x4.sub(evenSumRe, evenDiffRe);
  let im = f32x4.sub(evenSumIm, evenDiffIm);
  inline.always(storeTurnedBack(c, half, re, im, table, 2, perLane));
  re = f32x4.add(oddSumRe, oddDiffRe);
  im = f32x4.add(oddSumIm, oddDiffIm);
  inline.always(storeTurnedBack(b, half, re, im, table, 0, perLane));
  re = f32x4.sub(oddSumRe, oddDiffRe);
  im = f32x4.sub(oddSumIm, oddDiffIm);
  inline.always(storeTurnedBack(d, half, re, im, table, 4, perLane));
}

function storeSumAndDiff(sum: usize, diff: usize, x: v128, y: v128): void {
  v128.store(sum, f32x4.add(x, y));
  v128.store(diff, f32x4.sub(x, y));
}

function storeTurnedBack(
  at: usize,
  half: usize,
  re: v128,
  im: v128,
  table: usize,
  index: usize,
  perLane: bool,
): void {
  const rootRe = inline.always(twiddle(table, index, perLane));
  const rootIm = inline.always(twiddle(table, index + 1, perLane));
  v128.store(at, conjugateProductRe(re, im, rootRe, rootIm));
  v128.store(at + half, conjugateProductIm(re, im, rootRe, rootIm));
}

function transpose(at: usize): void {
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const lowAb = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const highAb = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const lowCd = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highCd = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(at, f64x2.shuffle(lowAb, lowCd, 0, 2));
  v128.store(at, f64x2.shuffle(lowAb, lowCd, 1, 3), 16);
  v128.store(at, f64x2.shuffle(highAb, highCd, 0, 2), 32);
  v128.store(at, f64x2.shuffle(highAb, highCd, 1, 3), 48);
}

/** Where the number of bins is no power of four, one pass first halves them, at the roots ±√i. */
function firstBlockBytes(half: usize): usize {
  return ctz(half) & 1 ? half >> 1 : half;
}

function splitInTwo(data: usize, half: usize): void {
  const root = f32x4.splat(Mathf.SQRT1_2);
  for (let a = data, b = data + (half >> 1); b < data + half; a += 16, b += 16) {
    const re = productRe(v128.load(b), v128.load(b + half), root, root);
    const im = productIm(v128.load(b), v128.load(b + half), root, root);
    storeSumAndDiff(a, b, v128.load(a), re);
    storeSumAndDiff(a + half, b + half, v128.load(a + half), im);
  }
}

function joinTwo(data: usize, half: usize): void {
  const root = f32x4.splat(Mathf.SQRT1_2);
  for (let a = data, b = data + (half >> 1); b < data + half; a += 16, b += 16) {
    const re = f32x4.sub(v128.load(a), v128.load(b));
    const im = f32x4.sub(v128.load(a + half), v128.load(b + half));
    v128.store(a, f32x4.add(v128.load(a), v128.load(b)));
    v128.store(a + half, f32x4.add(v128.load(a + half), v128.load(b + half)));
    v128.store(b, conjugateProductRe(re, im, root, root));
    v128.store(b + half, conjugateProductIm(re, im, root, root));
  }
}

export function forward(data: usize, bytes: usize, table: usize): void {
  const half = bytes >> 1;
  const end = data + half;
  if (firstBlockBytes(half) < half) splitInTwo(data, half);
  for (let quarter = firstBlockBytes(half) >> 2; quarter >= 16; quarter >>= 2)
    for (let block = data; block < end; block += quarter * 4, table += POWERS_BYTES)
      for (let at = block; at < block + quarter; at += 16)
        inline.always(split(at, quarter, half, table, false));
  for (let at = data; at < end; at += 64, table += 4 * POWERS_BYTES) {
    inline.always(transpose(at));
    inline.always(transpose(at + half));
    inline.always(split(at, 16, half, table, true));
  }
}

/** Walks the table of `forward` backwards from its end. */
export function inverse(data: usize, bytes: usize, tableEnd: usize): void {
  const half = bytes >> 1;
  let table = tableEnd;
  for (let at = data + half; at > data;) {
    at -= 64;
    table -= 4 * POWERS_BYTES;
    inline.always(join(at, 16, half, table, true));
    inline.always(transpose(at));
    inline.always(transpose(at + half));
  }
  for (let quarter: usize = 16; quarter * 4 <= half; quarter <<= 2)
    for (let block = data + half; block > data;) {
      block -= quarter * 4;
      table -= POWERS_BYTES;
      for (let at = block; at < block + quarter; at += 16)
        inline.always(join(at, quarter, half, table, false));
    }
  if (firstBlockBytes(half) < half) joinTwo(data, half);
}
