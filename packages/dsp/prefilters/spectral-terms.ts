import { dbToPower } from '../levels/level.js';
import { powersOf } from '../spectra/fft.js';
import { valueAtHz } from '../synthesis/numbers.js';
import { binsOf } from './metrics.js';
import type { Node, Paths } from './paths.js';
import type { ReshapingOptions } from './reshaping-options.js';
import { auditoryShapes, type FlatnessBands, peakTerm, Unevenness } from './terms/spectral.js';
import type { Term } from './terms/term.js';

/** Where flatness is judged, unless a band is given. */
export const FLATNESS_BAND_HZ = [100, 7000];
/** What -ln of the flatness may rise by: in the band, and over all bins against the room's own shape. */
const SLACK = { band: 0.05, whole: 0.4 };
const STIFFNESS = 30;
const THIRD_OCTAVE = 2 ** (1 / 6);

/** `outputs` are those that the signal is meant for. They hold the untreated responses when this is called. */
export function spectralTerms(
  paths: Paths,
  outputs: Node[],
  rateHz: number,
  options: ReshapingOptions,
): Term[] {
  const { spectrum, alpha, spectralNorm, curve } = options;
  if (spectrum === 'none') return [];
  if (spectrum === 'peaks' || spectrum === 'filter-peaks')
    return [peakTerm(spectrum === 'peaks' ? paths.outputs : paths.filters, spectralNorm, alpha)];
  const { size } = paths.fft;
  const [firstBin, endBin] = binsOf(
    options.bandHz ?? (spectrum === 'keep' ? FLATNESS_BAND_HZ : [0, rateHz]),
    rateHz,
    size,
  );
  const binsHz = new Float64Array(endBin - firstBin).map((_, i) => ((firstBin + i) * rateHz) / size);
  const weights = binsHz.map((hz) => (curve ? dbToPower(-valueAtHz(curve.hz, curve.levelsDb, hz)) : 1));
  const bands = { firstBin, weights, shapes: spectrum === 'auditory' ? auditoryShapes(binsHz) : undefined };
  if (spectrum !== 'keep') return [new Unevenness(outputs, bands).term((value) => [alpha * value, alpha])];
  // Outside the band, nothing else would keep the filter from becoming one narrow resonance.
  return [keeping(outputs, bands, SLACK.band), keeping(outputs, ownShape(outputs), SLACK.whole)];
}

/** Costs nothing until the spectrum is less even than it is now, by `slack`. */
function keeping(outputs: Node[], bands: FlatnessBands, slack: number): Term {
  const unevenness = new Unevenness(outputs, bands);
  const limit = unevenness.evaluate() + slack;
  return unevenness.term((value) => {
    const excess = Math.max(0, value - limit);
    return [STIFFNESS * excess ** 2, 2 * STIFFNESS * excess];
  });
}

/** All bins, against the outputs' present spectrum in third octaves: what a loudspeaker cannot play is not asked of it. */
function ownShape(outputs: Node[]): FlatnessBands {
  const powers = outputs
    .map(({ spectrum }) => powersOf(spectrum))
    .reduce((sum, each) => sum.map((power, k) => power + each[k]));
  const sums = new Float64Array(powers.length + 1);
  powers.forEach((power, k) => (sums[k + 1] = sums[k] + power));
  const floor = (1e-6 * sums[powers.length]) / powers.length;
  const weights = powers.map((_, k) => {
    const [from, to] = [
      Math.floor(k / THIRD_OCTAVE),
      Math.min(powers.length, Math.ceil(k * THIRD_OCTAVE) + 8),
    ];
    return 1 / ((sums[to] - sums[from]) / (to - from) + floor);
  });
  return { firstBin: 0, weights };
}
