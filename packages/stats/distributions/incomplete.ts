import jStat from 'jstat';

// jstat stops its continued fractions at 3e-7 or after 100 terms, and has no upper incomplete gamma function.
const TOLERANCE = 1e-15;
const MOST_TERMS = 100_000;
const TINY = 1e-300;

/** b0 + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method. */
function continuedFraction(b0: number, a: (k: number) => number, b: (k: number) => number): number {
  let value = b0 || TINY;
  let c = value;
  let d = 0;
  for (let k = 1; k < MOST_TERMS; k++) {
    const numerator = a(k);
    d = 1 / (b(k) + numerator * d || TINY);
    c = b(k) + numerator / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) < TOLERANCE) break;
  }
  return value;
}

/** The regularised incomplete beta function (DLMF 8.17.22). `y` is 1 - x, formed without cancellation. */
export function incompleteBeta(x: number, y: number, a: number, b: number): number {
  return x > (a + 1) / (a + b + 2) ? 1 - betaTail(y, x, b, a) : betaTail(x, y, a, b);
}

function betaTail(x: number, y: number, a: number, b: number): number {
  if (x <= 0) return 0;
  const logBeta = jStat.gammaln(a) + jStat.gammaln(b) - jStat.gammaln(a + b);
  const term = (k: number): number => {
    const m = k >> 1;
    return ((k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x) / ((a + k - 1) * (a + k));
  };
  return Math.exp(a * Math.log(x) + b * Math.log(y) - logBeta) / (a * continuedFraction(1, term, () => 1));
}

/** The regularised upper incomplete gamma function: a series below a + 1, Legendre's fraction above. */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  const scale = Math.exp(a * Math.log(x) - x - jStat.gammaln(a));
  if (x >= a + 1) {
    const fraction = continuedFraction(
      x + 1 - a,
      (k) => k * (a - k),
      (k) => x + 1 - a + 2 * k,
    );
    return scale / fraction;
  }
  let sum = 0;
  for (let k = 1, term = 1 / a; term > sum * TOLERANCE; term *= x / (a + k++)) sum += term;
  return 1 - scale * sum;
}
