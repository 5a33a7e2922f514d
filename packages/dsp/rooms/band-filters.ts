import { type Biquad, filterInPlace } from '../filters/biquad.js';

export type BandWidth = 'octave' | 'third';

const NOMINAL_THIRDS_HZ = [
  63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000,
  6300, 8000, 10000, 12500, 16000,
];
/** No band reaches beyond this share of the sample rate. */
const HIGHEST_EDGE = 0.49;
/** Above this share the bilinear transform flattens a band's lower skirt, which twice the order makes good. */
const WARPED_EDGE = 0.35;
const ORDER = 4;
/** A filter has rung out by more than 80 dB after this many times the inverse of its width. */
const RINGING_WIDTHS = 16;

export interface BandFilter {
  /** The nominal centre. */
  hz: number;
  widthHz: number;
  rateHz: number;
  sections: Biquad[];
  ringingFrames: number;
}

/** Butterworth band-passes on the base-ten edges of IEC 61260-1, from 63 Hz to 16 kHz, with centres below Nyquist. */
export function bandFilters(width: BandWidth, rateHz: number): BandFilter[] {
  const thirds = width === 'octave' ? 3 : 1;
  return NOMINAL_THIRDS_HZ.flatMap((hz, index) => {
    if (index % thirds !== 0 || hz >= HIGHEST_EDGE * rateHz) return [];
    const edgeHz = (side: number): number => 1000 * 10 ** ((index - 12 + (side * thirds) / 2) / 10);
    const [low, high] = [edgeHz(-1) / rateHz, Math.min(edgeHz(1) / rateHz, HIGHEST_EDGE)];
    const order = high > WARPED_EDGE ? 2 * ORDER : ORDER;
    const ringingFrames = Math.ceil((RINGING_WIDTHS * order) / ORDER / Math.min(high - low, 0.5 - high));
    return {
      hz,
      rateHz,
      widthHz: (high - low) * rateHz,
      sections: bandpass(low, high, order),
      ringingFrames,
    };
  });
}

/** The band's part of `samples`, cut or rung out to `frames`. */
export function filterBand(samples: Float32Array, filter: BandFilter, frames = samples.length): Float64Array {
  const band = new Float64Array(frames);
  band.set(samples.subarray(0, frames));
  return filter.sections.reduce(filterInPlace, band);
}

/** Each pole p of the low-pass becomes the two roots of s² − p·width·s + low·high. Edges are shares of the rate. */
function bandpass(lowEdge: number, highEdge: number, order: number): Biquad[] {
  const [low, high] = [Math.tan(Math.PI * lowEdge), Math.tan(Math.PI * highEdge)];
  const width = high - low;
  return Array.from({ length: order }, (_, k): Biquad => {
    const angle = (Math.PI * (2 * Math.floor(k / 2) + 1)) / (2 * order);
    const [re, im] = [(-width / 2) * Math.sin(angle), (width / 2) * Math.cos(angle)];
    const [squareRe, squareIm] = [re * re - im * im - low * high, 2 * re * im];
    const root = (k % 2 === 0 ? 1 : -1) * Math.sqrt(Math.hypot(squareRe, squareIm));
    const phase = Math.atan2(squareIm, squareRe) / 2;
    const [poleRe, poleIm] = [re + root * Math.cos(phase), im + root * Math.sin(phase)];
    const size = poleRe * poleRe + poleIm * poleIm;
    return { b: [width, 0, -width], a: [1 - 2 * poleRe + size, 2 * (size - 1), 1 + 2 * poleRe + size] };
  });
}
