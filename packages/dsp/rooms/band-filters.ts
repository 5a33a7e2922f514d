import { bandpass, type Biquad, filterInPlace } from '../filters/biquad.js';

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
