import type { Vector } from '../datasets/direction.js';
import { emptySpectrum, fftSizeFor, multiplySpectra, RealFft, type Spectrum } from '../spectra/fft.js';
import type { ImageSource, Shoebox } from './shoebox.js';
import { earResponses, SPEED_OF_SOUND_M_PER_S } from './sphere-head.js';

const FILTER_S = 0.005;

/** Falls to zero at Nyquist, so that a delay between two frames does not ring. */
export function bandLimit(hz: number, rateHz: number): number {
  const beyond = (hz / (rateHz / 2) - 0.8) / 0.2;
  return beyond <= 0 ? 1 : Math.cos((Math.PI / 2) * beyond) ** 2;
}

/** The direct sound and the single reflections at the head. */
export class Arrivals {
  private readonly fft: RealFft;
  private readonly earResponse: (cosine: number) => Spectrum;
  private readonly arrivals: { image: ImageSource; start: number; filter: Spectrum }[];

  constructor(shoebox: Shoebox, rateHz: number) {
    this.fft = RealFft.of(fftSizeFor(FILTER_S * rateHz));
    const { size } = this.fft;
    this.earResponse = earResponses(rateHz, size);
    this.arrivals = shoebox.images.map((image) => {
      const delay = (image.distanceM / SPEED_OF_SOUND_M_PER_S) * rateHz;
      const start = Math.floor(delay) - size / 4;
      const filter = emptySpectrum(size);
      for (let k = 0; k <= size / 2; k++) {
        const hz = (k * rateHz) / size;
        const gain = shoebox.imageGain(image, hz) * bandLimit(hz, rateHz);
        const phase = (-2 * Math.PI * k * (delay - start)) / size;
        filter.re[k] = gain * Math.cos(phase);
        filter.im[k] = gain * Math.sin(phase);
      }
      return { image, start, filter };
    });
  }

  /** Adds what an ear or a microphone hears that points along a unit vector. */
  addTo(ear: Float64Array, [earX, earY, earZ]: Vector): void {
    const product = emptySpectrum(this.fft.size);
    const block = new Float64Array(this.fft.size);
    for (const { image, start, filter } of this.arrivals) {
      const [x, y, z] = image.direction;
      multiplySpectra(filter, this.earResponse(x * earX + y * earY + z * earZ), product);
      this.fft.inverse(product, block);
      const end = Math.min(block.length, ear.length - start);
      for (let i = Math.max(0, -start); i < end; i++) ear[start + i] += block[i];
    }
  }
}
