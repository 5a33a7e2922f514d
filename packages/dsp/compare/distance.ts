import { framesOf, type Signal } from '../datasets/signal.js';
import { emptySpectrum, fftSizeFor, RealFft } from '../spectra/fft.js';

const FRAME_S = 0.02;
const LOWEST_HZ = 100;
const BANDS_PER_OCTAVE = 2;
/** What lies this far under a sound's strongest cell counts as masked. */
const RANGE_DB = 50;

/** Energy of left, right, mid and side in half-octave bands and 20 ms frames. Mid and side carry the coherence. */
export function binauralPattern(signal: Signal): Float32Array {
  const [left, right = left] = signal.channels;
  const size = fftSizeFor(FRAME_S * signal.sampleRateHz);
  const fft = RealFft.of(size);
  const window = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / size) ** 2);
  const bandOfBin = Array.from({ length: size / 2 + 1 }, (_, bin) =>
    Math.max(0, Math.floor(BANDS_PER_OCTAVE * Math.log2((bin * signal.sampleRateHz) / size / LOWEST_HZ))),
  );
  const cellsPerFrame = 4 * (bandOfBin[size / 2] + 1);
  const hop = size / 2;
  const frames = Math.ceil(framesOf(signal) / hop) + 1;
  const pattern = new Float32Array(frames * cellsPerFrame);
  const windowed = new Float64Array(size);
  const [l, r] = [emptySpectrum(size), emptySpectrum(size)];
  for (let frame = 0; frame < frames; frame++) {
    const start = (frame - 1) * hop;
    [left, right].forEach((ear, side) => {
      for (let i = 0; i < size; i++)
        windowed[i] = start + i >= 0 && start + i < ear.length ? window[i] * ear[start + i] : 0;
      fft.forward(windowed, side === 0 ? l : r);
    });
    bandOfBin.forEach((band, bin) => {
      const cell = frame * cellsPerFrame + 4 * band;
      pattern[cell] += l.re[bin] ** 2 + l.im[bin] ** 2;
      pattern[cell + 1] += r.re[bin] ** 2 + r.im[bin] ** 2;
      pattern[cell + 2] += ((l.re[bin] + r.re[bin]) ** 2 + (l.im[bin] + r.im[bin]) ** 2) / 2;
      pattern[cell + 3] += ((l.re[bin] - r.re[bin]) ** 2 + (l.im[bin] - r.im[bin]) ** 2) / 2;
    });
  }
  return pattern;
}

/** The root-mean-square level difference of two patterns of one rate, over the cells that either leaves unmasked. */
export function patternDistanceDb(a: Float32Array, b: Float32Array): number {
  const strongest = Math.max(
    ...[a, b].map((pattern) => pattern.reduce((most, cell) => Math.max(most, cell), 0)),
  );
  const floor = strongest * 10 ** (-RANGE_DB / 10);
  let sum = 0;
  let cells = 0;
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const [x, y] = [Math.max(a[i] ?? 0, floor), Math.max(b[i] ?? 0, floor)];
    if (x === floor && y === floor) continue;
    sum += (10 * Math.log10(x / y)) ** 2;
    cells++;
  }
  return cells === 0 ? 0 : Math.sqrt(sum / cells);
}
