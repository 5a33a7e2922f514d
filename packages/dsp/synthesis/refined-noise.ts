import { Random } from '#base';
import { eachEar } from '../datasets/ears.js';
import type { RefinedDiffuse } from '../datasets/room.js';
import { emptySpectrum, type Spectrum } from '../spectra/fft.js';
import { whiteSpectrum } from '../spectra/noise.js';
import { cellCoherence, powerCurve, spansOf } from './band-cells.js';
import { mixingBetween, mixInPlace } from './ear-mixing.js';
import { DIRECT_MS } from './direct-sound.js';
import { THIRDS, type Timeline } from './subbands.js';

/** Two noises that follow the thirds of a description on average. They are mixed first and shaped afterwards. */
export function refinedNoise(timeline: Timeline, { thirds }: RefinedDiffuse, seed: number): Spectrum[] {
  const { size } = timeline.fft;
  const random = new Random(seed, 'refined');
  const white = eachEar(() => whiteSpectrum(size, random));
  const shaped = eachEar(() => emptySpectrum(size));
  for (const cells of thirds) {
    const band = timeline.band(cells.hz, THIRDS);
    const envelopes = white.map((spectrum) => band.split(spectrum));
    spansOf(band, cells).forEach(({ from, to }, i, all) => {
      const coherence = cellCoherence(cells, i);
      const span = { from, to: i + 1 < all.length ? to : band.size };
      if (coherence) mixInPlace(envelopes, span, mixingBetween({ re: 0, im: 0 }, coherence), {});
    });
    const whitePower = band.unitEnergy * timeline.rateHz;
    envelopes.forEach((envelope, side) => {
      const powers = powerCurve(band, cells, side).fill(0, 0, band.indexAt(DIRECT_MS));
      for (let i = 0; i < band.size; i++) {
        const gain = Math.sqrt(powers[i] / whitePower);
        envelope.re[i] *= gain;
        envelope.im[i] *= gain;
      }
      band.addTo(shaped[side], envelope);
    });
  }
  return shaped;
}
