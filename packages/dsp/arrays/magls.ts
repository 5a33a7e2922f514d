import { directionOf, seenFromHead } from '../datasets/direction.js';
import { gainBetween, sumOf } from '../levels/level.js';
import { HEAD_RADIUS_M, SPEED_OF_SOUND_M_PER_S } from '../simulation/sphere-head.js';
import { emptySpectrum, type Spectrum } from '../spectra/fft.js';
import { dot } from '../spectra/vectors.js';
import type { Head } from '../synthesis/head.js';
import { clamp } from '../synthesis/numbers.js';
import type { PlaneWaves } from './decomposition.js';
import { harmonicFit } from './harmonic-fit.js';
import { evenPoints, harmonicCount, harmonicsAt, orderOf } from './harmonics.js';

/** Interaural phase is heard up to about here, so it is kept that far even by a low order. */
const LOWEST_CUT_HZ = 1200;
const MOST_CORRECTION = 4;

/**
 * For each ear and harmonic, the filter that takes a density of plane waves to the ear of a head with the given pitch.
 * Up to the frequency that the order resolves, it fits the head's responses. Above, it fits their magnitudes alone, with
 * the phase that the bin before gave (MagLS; Schörkhuber, Zaunschirm and Höldrich 2018). Each bin is then scaled so that
 * a diffuse field has the power at the ear that the head would give it.
 */
export function maglsFilters(waves: PlaneWaves, head: Head, pitchDeg: number): Spectrum[][] {
  const { order, sampleRateHz } = waves;
  const points = evenPoints(200 + 6 * harmonicCount(order));
  const basis = points.map((point) => harmonicsAt(point, order));
  const { rows } = harmonicFit(points, order);
  const responses = points.map((point) => head(seenFromHead(directionOf(point), { yawDeg: 0, pitchDeg })));
  const size = 2 * (responses[0][0].re.length - 1);
  const cutHz = Math.max(LOWEST_CUT_HZ, (order * SPEED_OF_SOUND_M_PER_S) / (2 * Math.PI * HEAD_RADIUS_M));
  return [0, 1].map((side) => {
    const filters = rows.map(() => emptySpectrum(size));
    let fitted: Float64Array[] = [];
    for (let k = 0; k <= size / 2; k++) {
      const hz = (k * sampleRateHz) / size;
      const [re, im] = (['re', 'im'] as const).map((part) =>
        Float64Array.from(responses, (each) => each[side][part][k]),
      );
      const wanted = (dot(re, re) + dot(im, im)) / points.length;
      if (hz > cutHz) {
        basis.forEach((values, q) => {
          const phase = Math.atan2(dot(values, fitted[1]), dot(values, fitted[0]));
          const magnitude = Math.hypot(re[q], im[q]);
          re[q] = magnitude * Math.cos(phase);
          im[q] = magnitude * Math.sin(phase);
        });
      }
      fitted = [re, im].map((part) => Float64Array.from(rows, (row) => dot(row, part)));
      const powers = waves.diffusePowersAt(hz);
      const given = sumOf(rows.map((_, i) => powers[orderOf(i)] * (fitted[0][i] ** 2 + fitted[1][i] ** 2)));
      const gain = clamp(gainBetween(given, wanted), 1 / MOST_CORRECTION, MOST_CORRECTION);
      filters.forEach((filter, i) => {
        filter.re[k] = gain * fitted[0][i];
        filter.im[k] = gain * fitted[1][i];
      });
    }
    return filters;
  });
}
