import type { BrirSet, EarPair } from '../datasets/brir-set.js';
import type { BandCount } from '../filters/filter-bank.js';
import { clippedSamples } from '../rooms/faults.js';
import { type Frontal, frontalOf, requireReverberation } from '../rooms/frontal.js';
import { describeDiffuse, typicalEndS } from './diffuse-description.js';
import { synthesizeDiffuse } from './diffuse-synthesis.js';
import { type Joint, joinTail, jointAt } from './joint.js';
import { matchLevels } from './match-levels.js';
import { refinedTail } from './refined-tail.js';

export interface StaticModelOptions {
  /** Counted from the onset of the frontal response. */
  mixingTimeMs: number;
  /** Silences everything before the mixing time, as `trimSet` does. */
  dropEarly?: boolean;
}

export interface LateModelOptions extends StaticModelOptions {
  /** By default `published`. */
  diffuse?: 'refined' | 'published';
  /** Of the published form. */
  bands: BandCount;
  /** False leaves the ears unrelated. */
  coherence: boolean;
  seed: number;
  warn?(message: string): void;
}

/** The measurement up to the mixing time, then its frontal tail for every orientation. */
export function staticModel(measured: BrirSet, options: StaticModelOptions): BrirSet {
  const { frontal, joint } = findJoint(measured, options);
  return joinTail(measured, frontal.pair, joint, options.dropEarly ?? false);
}

/** The measurement up to the mixing time, then one synthetic diffuse tail for every orientation. */
export function lateModel(measured: BrirSet, options: LateModelOptions): BrirSet {
  const { frontal, joint } = findJoint(measured, options);
  const description = describeDiffuse(frontal, options.bands, options.mixingTimeMs);
  const endMs = Math.round(1000 * typicalEndS(description.decays));
  if (options.mixingTimeMs > endMs) {
    options.warn?.(
      `The measured decay nears its noise floor after about ${endMs} ms, so a synthetic tail from ` +
        `${options.mixingTimeMs} ms on replaces little but noise.`,
    );
  }
  if (clippedSamples(frontal.pair) > 0)
    options.warn?.('The frontal response is clipped: its peaks are flat.');
  const publishedTail = (): EarPair => {
    const used = options.coherence ? description : { ...description, coherence: [0] };
    return matchLevels(synthesizeDiffuse(used, options.seed), frontal.pair, description, joint);
  };
  const tail =
    options.diffuse === 'refined' ? refinedTail(frontal, options.mixingTimeMs, options) : publishedTail();
  return joinTail(measured, tail, joint, options.dropEarly ?? false);
}

function findJoint(
  measured: BrirSet,
  { mixingTimeMs }: StaticModelOptions,
): { frontal: Frontal; joint: Joint } {
  const frontal = frontalOf(measured);
  requireReverberation(frontal);
  return { frontal, joint: jointAt(frontal, mixingTimeMs, 'A mixing time') };
}
