/** Of both ears at one frequency, a Hermitian matrix: each ear's power, and the mean of left × conj(right). */
export interface Covariance {
  left: number;
  right: number;
  re: number;
  im: number;
}

export const DIFFUSE: Covariance = { left: 0.5, right: 0.5, re: 0, im: 0 };
/** The target, once the ears are steered. */
export const STEERED: Covariance = { left: 0.5, right: 0.5, re: 0.5, im: 0 };

export const determinantOf = ({ left, right, re, im }: Covariance): number =>
  left * right - re * re - im * im;

export function withTrace({ left, right, re, im }: Covariance, trace: number): Covariance {
  const gain = left + right > 0 ? trace / (left + right) : 0;
  return { left: gain * left, right: gain * right, re: gain * re, im: gain * im };
}

/** `a` with some of `b`, at a trace of 1. */
export const blend = (a: Covariance, b: Covariance, ofB: number): Covariance =>
  withTrace(
    {
      left: a.left + ofB * b.left,
      right: a.right + ofB * b.right,
      re: a.re + ofB * b.re,
      im: a.im + ofB * b.im,
    },
    1,
  );

export const towards = (a: Covariance, b: Covariance, share: number): Covariance =>
  blend(withTrace(a, 1 - share), b, share);
