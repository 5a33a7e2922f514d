import { InputError } from '#base';
import { type BrirSet, responseAt } from '../datasets/brir-set.js';
import { angleBetweenDeg } from '../datasets/direction.js';
import { mixToMono, type Signal } from '../datasets/signal.js';
import { resampleSignal } from '../filters/resample.js';
import { dbToPower, energyOf, gainBetween, scaleInPlace, sumOf } from '../levels/level.js';
import { convolve } from '../spectra/convolve.js';
import { addAt } from '../synthesis/filters.js';

export interface SceneOptions {
  snrDb: number;
  part: 'all' | 'target' | 'rest';
}

/** The response in which the source stands nearest to an azimuth: the head has turned the other way. */
export function nearestResponse(
  { orientations }: BrirSet,
  azimuthDeg: number,
  elevationDeg = 0,
): { index: number; offDeg: number } {
  const offsDeg = orientations.map(({ yawDeg, pitchDeg }) =>
    angleBetweenDeg({ azimuthDeg: -yawDeg, elevationDeg: pitchDeg }, { azimuthDeg, elevationDeg }),
  );
  const index = offsDeg.reduce((best, off, i) => (off < offsDeg[best] ? i : best), 0);
  return { index, offDeg: offsDeg[index] };
}

/** The first signal is the target, and keeps its level. The others are equally loud. It has the set's rate. */
export function buildScene(
  set: BrirSet,
  sources: { signal: Signal; index: number }[],
  { snrDb, part }: SceneOptions,
): Signal {
  const { sampleRateHz } = set;
  const images = sources.map(({ signal, index }, i) => {
    const [dry] = resampleSignal(mixToMono(signal), sampleRateHz).channels;
    const ears = responseAt(set, index).map((response) => convolve(dry, response));
    const energy = sumOf(ears.map((ear) => energyOf(ear)));
    if (energy === 0)
      throw new InputError(
        `Signal ${i + 1} is silent at the ears, so it has no level to set.`,
        'Check it and the dataset.',
      );
    return { ears, energy };
  });
  const frames = Math.max(...images.map(({ ears }) => ears[0].length));
  const [target, ...others] = images;
  const channels = [0, 1].map(() => new Float32Array(frames));
  for (const { ears, energy } of others)
    ears.forEach((ear, side) =>
      addAt(
        channels[side],
        ear.map((sample) => sample / Math.sqrt(energy)),
      ),
    );
  const restGain = gainBetween(
    sumOf(channels.map((ear) => energyOf(ear))),
    target.energy * dbToPower(-snrDb),
  );
  channels.forEach((channel, side) => {
    scaleInPlace(channel, part === 'target' ? 0 : restGain);
    if (part !== 'rest') addAt(channel, target.ears[side]);
  });
  return { sampleRateHz, channels };
}
