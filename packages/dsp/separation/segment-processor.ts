import { dbToGain } from '../levels/level.js';
import { emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import { auditoryBands, type Band } from './auditory-bands.js';
import { bandGains, type BandSettings, movingMean } from './band-gains.js';
import { ShortTime } from './short-time.js';
import { SpatialFilter } from './spatial-filter.js';
import { type Interaural, Steering } from './steering.js';

const LEAST_FRAME_S = 0.04;
/** The gains of higher bands cost most of the time, and tell the spatial filter next to nothing. */
const HIGHEST_GUIDE_HZ = 7000;

export interface ProcessorSettings extends BandSettings {
  target: Interaural;
  filter: 'spatial' | 'bands';
  floorDb: number;
}

/** Keeps the target in segments of one size. */
export class SegmentProcessor {
  private readonly bands: Band[];
  private readonly steering: Steering;
  private readonly fft: RealFft;
  private readonly floor: number;
  private readonly spectra: Spectrum[];
  private readonly samples: Float64Array[];
  private transforms?: ShortTime[];

  constructor(
    private readonly rateHz: number,
    size: number,
    private readonly settings: ProcessorSettings,
  ) {
    this.bands = auditoryBands(rateHz, size);
    this.steering = new Steering(settings.target, rateHz, size);
    this.fft = RealFft.of(size);
    this.floor = dbToGain(settings.floorDb);
    this.spectra = [emptySpectrum(size), emptySpectrum(size)];
    this.samples = [new Float64Array(size), new Float64Array(size)];
  }

  /** The result lasts until the next run. */
  run(ears: Float32Array[]): Float64Array[] {
    const { fft, spectra, samples } = this;
    samples.forEach((each, side) => {
      each.set(ears[side]);
      fft.forward(each, spectra[side]);
    });
    this.steering.steer(spectra);
    const kept = this.settings.filter === 'bands' ? this.byBands() : this.bySpace();
    this.steering.restore(kept);
    return kept.map((spectrum, side) => fft.inverse(spectrum, samples[side]));
  }

  /** One gain for both ears in each band. */
  private byBands(): Spectrum[] {
    const sums = this.spectra.map(() => emptySpectrum(this.fft.size));
    for (const band of this.bands) {
      const signals = this.spectra.map((spectrum) => band.split(spectrum));
      const gains = bandGains(band, signals, this.settings, this.floor);
      signals.forEach((signal, side) => band.merge(signal, gains, sums[side]));
    }
    return sums;
  }

  /** The bands' gains guide a filter that uses both ears. */
  private bySpace(): Spectrum[] {
    const { rateHz, fft, spectra, samples } = this;
    const frameSize = fftSizeFor(LEAST_FRAME_S * rateHz);
    const transforms = (this.transforms ??= spectra.map(() => new ShortTime(frameSize, fft.size)));
    transforms.forEach((each, side) => each.take(fft.inverse(spectra[side], samples[side])));
    const [{ frames, bins }] = transforms;
    const binHz = rateHz / frameSize;
    const filter = new SpatialFilter(frames, binHz, this.floor);
    let k = 0;
    for (const band of this.bands) {
      const gains = band.centreHz < HIGHEST_GUIDE_HZ ? this.gainsByFrame(band, frames) : undefined;
      const untilHz = band === this.bands.at(-1) ? Infinity : band.centreHz * 2 ** (1 / 6);
      for (; k < bins && k * binHz < untilHz; k++)
        filter.apply([transforms[0].bin(k), transforms[1].bin(k)], gains, k * binHz);
    }
    return transforms.map((each, side) => fft.forward(each.give(samples[side]), spectra[side]));
  }

  private gainsByFrame(band: Band, frames: number): Float64Array {
    const gains = bandGains(
      band,
      this.spectra.map((spectrum) => band.split(spectrum)),
      this.settings,
      this.floor,
    );
    const step = gains.length / frames;
    const means = movingMean(gains, step);
    return new Float64Array(frames).map((_, t) => means[t * step]);
  }
}
