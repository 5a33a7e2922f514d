// A description holds all of a response's energy, so that reflections and noise have to share it.
import { eachEar } from '../datasets/ears.js';
import { multiplyInPlace, powerToDb } from '../levels/level.js';
import { emptySpectrum, powersOf, type Spectrum } from '../spectra/fft.js';
import { valueAtHz } from './numbers.js';
import { centresOf, OCTAVES, type Subband, type Timeline } from './subbands.js';

/** Reflections may take this share of the energy around them. */
const MOST_SHARE = 0.85;
/** "Around" is this far to each side at least, and a tenth of the time since the onset. */
const REACH_MS = 4;

/** The energy of the ears together around each sample of a band. */
function energyAround(band: Subband, spectra: Spectrum[]): (index: number) => number {
  const powers = spectra.map((spectrum) => powersOf(band.split(spectrum)));
  // Summed from the end, so that the faint tail is not lost in the rounding of the strong start.
  const remaining = new Float64Array(band.size + 1);
  for (let i = band.size - 1; i >= 0; i--) remaining[i] = remaining[i + 1] + powers[0][i] + powers[1][i];
  const shortest = band.rateHz * Math.max(REACH_MS / 1000, 1 / band.widthHz);
  const onset = band.indexAt(0);
  return (index) => {
    const reach = Math.round(Math.max(shortest, (index - onset) / 10));
    return remaining[Math.max(0, index - reach)] - remaining[Math.min(band.size, index + reach)];
  };
}

/** For each octave, the reflections' energy over the noise's, around each sample. */
function sharesOf(timeline: Timeline, reflections: Spectrum[], noise: Spectrum[]) {
  return centresOf(OCTAVES, timeline.rateHz).map((hz) => {
    const band = timeline.band(hz, OCTAVES);
    const [taken, there] = [reflections, noise].map((spectra) => energyAround(band, spectra));
    return { hz, band, at: (index: number): number => taken(index) / (there(index) + 1e-40) };
  });
}

/** By how much a reflection at a time has to be weakened at a frequency, so as to fit into the noise's energy. */
export function cutsDbFor(
  timeline: Timeline,
  reflections: Spectrum[],
  noise: Spectrum[],
): (timeMs: number, hz: number) => number {
  const shares = sharesOf(timeline, reflections, noise);
  const centresHz = shares.map(({ hz }) => hz);
  return (timeMs, hz) => {
    const cutsDb = shares.map(({ band, at }) =>
      powerToDb(Math.min(1, MOST_SHARE / at(band.indexAt(timeMs)))),
    );
    return Math.max(-60, valueAtHz(centresHz, cutsDb, hz));
  };
}

/** What takes the reflections' energy out of the noise, when it is added to it. */
export function subtraction(
  timeline: Timeline,
  reflections: Spectrum[],
  noise: Spectrum[],
  lastMs: number,
): Spectrum[] {
  const changes = eachEar(() => emptySpectrum(timeline.fft.size));
  for (const { band, at } of sharesOf(timeline, reflections, noise)) {
    const steps = new Float64Array(band.size);
    for (let i = 0; i < band.indexAt(1.2 * lastMs); i++)
      steps[i] = Math.sqrt(1 - Math.min(MOST_SHARE, at(i))) - 1;
    noise.forEach((spectrum, side) => {
      const { re, im } = band.split(spectrum);
      band.addTo(changes[side], { re: multiplyInPlace(re, steps), im: multiplyInPlace(im, steps) });
    });
  }
  return changes;
}
