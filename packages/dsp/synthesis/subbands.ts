import { slope } from '../filters/filter-bank.js';
import { energyOf } from '../levels/level.js';
import { emptyComplex, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import { addAt } from './filters.js';

/** Room before the onset and after the end for the ringing of the bands, which would else wrap round. */
const PADDING_S = 0.1;
/** What precedes the onset by more than this is noise. */
const RISE_S = 0.003;
/** A band narrower than this is sampled more finely than its width needs, so that its cells can be short. */
const FINE_RATE_HZ = 2000;

/** The stored forms rest on these two divisions: base-ten bands from 63 Hz and from 40 Hz. */
export const OCTAVES = { decades: 0.3, firstHz: 10 ** 1.8, count: 9 };
export const THIRDS = { decades: 0.1, firstHz: 10 ** 1.6, count: 29 };
export type Division = typeof OCTAVES;

export const centresOf = ({ decades, firstHz, count }: Division, rateHz: number): number[] =>
  Array.from({ length: count }, (_, i) => Math.round(firstHz * 10 ** (decades * i))).filter(
    (hz) => hz < rateHz / 2,
  );

/** A band's weight for each bin from `firstBin` on. The squares of neighbours add up to 1. */
export interface BandShape {
  firstBin: number;
  weights: Float64Array;
}

/** A band reaches to the centres of its neighbours, and the last one below Nyquist stays level up to there. */
export function bandShape(hz: number, { decades }: Division, rateHz: number, fftSize: number): BandShape {
  const binHz = rateHz / fftSize;
  const isLast = hz * 10 ** decades >= rateHz / 2;
  const firstBin = Math.ceil(hz / 10 ** decades / binHz);
  const endBin = Math.min(fftSize / 2, Math.ceil((hz * 10 ** decades) / binHz));
  const weights = new Float64Array(endBin - firstBin);
  for (let k = 0; k < weights.length; k++) {
    const steps = Math.log10(((firstBin + k) * binHz) / hz) / decades;
    weights[k] = isLast && steps > 0 ? 1 : slope(1 - Math.abs(steps));
  }
  return { firstBin, weights };
}

/** The complex envelope of a band over time. Its squared magnitudes add up to the band's energy. */
export type Envelope = Spectrum;

/** The transform in which a response is described and rebuilt. Its times count from the onset. */
export class Timeline {
  readonly fft: RealFft;
  /** Where the onset lies in the transform. */
  readonly lead: number;
  private readonly bands = new Map<string, Subband>();

  constructor(
    readonly rateHz: number,
    readonly frames: number,
    readonly onset: number,
  ) {
    this.lead = Math.round(PADDING_S * rateHz);
    this.fft = RealFft.of(fftSizeFor(frames - onset + 2 * this.lead));
  }

  /** `samples` are counted as the response's are. */
  spectrumOf(samples: Float32Array | Float64Array): Spectrum {
    const first = Math.max(0, this.onset - Math.round(RISE_S * this.rateHz));
    const placed = new Float64Array(this.fft.size);
    addAt(placed, samples.subarray(first, this.frames), this.lead - this.onset + first);
    return this.fft.forward(placed);
  }

  samplesOf(spectrum: Spectrum): Float32Array {
    const samples = new Float32Array(this.frames);
    addAt(samples, this.fft.inverse(spectrum), this.onset - this.lead);
    return samples;
  }

  band(hz: number, division: Division): Subband {
    const key = `${hz} ${division.decades}`;
    const band = this.bands.get(key) ?? new Subband(this, hz, division);
    this.bands.set(key, band);
    return band;
  }
}

/** One zero-phase band, shifted down to 0 Hz and held at a rate that suits its width. */
export class Subband {
  readonly size: number;
  readonly rateHz: number;
  readonly widthHz: number;
  /** The energy of one of its samples at 0 dB: a unit impulse's share, spread over a second. */
  readonly unitEnergy: number;
  private readonly shape: BandShape;
  private readonly fft: RealFft;
  private readonly leadS: number;
  private readonly scale: number;

  constructor({ rateHz, fft, lead }: Timeline, hz: number, division: Division) {
    const binHz = rateHz / fft.size;
    this.shape = bandShape(hz, division, rateHz, fft.size);
    const bins = this.shape.weights.length;
    this.size = fftSizeFor(Math.max(bins, Math.min(3 * bins, FINE_RATE_HZ / binHz)));
    this.rateHz = this.size * binHz;
    this.widthHz = energyOf(this.shape.weights) * binHz;
    this.unitEnergy = this.widthHz / (rateHz / 2) / this.rateHz;
    this.fft = RealFft.of(2 * this.size);
    this.leadS = lead / rateHz;
    this.scale = Math.sqrt(2 / (fft.size * this.size));
  }

  /** The first sample at or about a time. */
  indexAt(timeMs: number): number {
    return Math.min(this.size, Math.round((this.leadS + timeMs / 1000) * this.rateHz));
  }

  timeMsAt(index: number): number {
    return 1000 * (index / this.rateHz - this.leadS);
  }

  split(spectrum: Spectrum): Envelope {
    const { firstBin, weights } = this.shape;
    const { re, im } = emptyComplex(this.size);
    for (let k = 0; k < weights.length; k++) {
      re[k] = spectrum.re[firstBin + k] * weights[k] * this.scale;
      im[k] = spectrum.im[firstBin + k] * weights[k] * this.scale;
    }
    this.fft.complexInPlace(im, re);
    return { re, im };
  }

  /** Over all bands of a division this undoes `split`. The envelope is used up. */
  addTo(spectrum: Spectrum, { re, im }: Envelope): void {
    const { firstBin, weights } = this.shape;
    const scale = 1 / (this.scale * this.size);
    this.fft.complexInPlace(re, im);
    for (let k = 0; k < weights.length; k++) {
      spectrum.re[firstBin + k] += re[k] * weights[k] * scale;
      spectrum.im[firstBin + k] += im[k] * weights[k] * scale;
    }
  }
}
