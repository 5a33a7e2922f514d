import { z } from 'zod';
import { InputError } from '#base';
import { SCALE_FACTOR } from '#stats';
import type { Language } from '../languages/index.js';
import { conditionEntry, FADE_MS, grouped, letters, openEntries } from './common.js';
import { type Procedure, refusal, type Result } from './method.js';

/** The Spatial Audio Quality Inventory has 48. */
const MAX_SCALES = 64;
const MAX_TOGETHER = 26;

export const scaleName = z.string().trim().min(1).max(60).describe('Names it in the results.');
export const scaleLabel = z.string().max(300).describe('What participants read above it.');

export const scaleList = <Scale extends z.ZodType<{ name: string }>>(scale: Scale) =>
  z
    .array(scale)
    .min(1)
    .max(MAX_SCALES)
    .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, 'expected each name once');

export interface GradedScale {
  name: string;
  accepts(grade: number): boolean;
  result(grade: number): Pick<Result, 'rating' | 'details'>;
  /** A simulated listener's grade at a distance from 0 to 1. */
  simulate(distance: number): number;
}

interface Layout {
  openReference: boolean;
  together: boolean;
  looping: Procedure['looping'];
  trialFactors: string[];
}

/** What the methods share in which each sound but the reference is graded on each of some scales. */
export function onScales(
  scales: GradedScale[],
  { openReference, together, looping, trialFactors }: Layout,
  words: Language,
): Omit<Procedure, 'page' | 'defaults'> {
  const first = Number(openReference);
  const several = scales.length > 1;
  return {
    fadeMs: FADE_MS,
    interruptible: true,
    opening: [],
    looping,
    trialFactors,
    withoutReference: !openReference,
    standard: openReference ? 0 : null,
    scales: several ? scales.map(({ name }) => name) : undefined,
    expand: (conditions) =>
      grouped(conditions, (each) => (together ? each.trialLevels : each.levels)).map((group) => {
        if (group.length > MAX_TOGETHER) {
          const remedy = 'Name a factor under "trialFactors" to give each of its levels a trial.';
          throw new InputError(`A trial would have more than ${MAX_TOGETHER} sounds.`, remedy);
        }
        return [...openEntries(group[0], openReference), ...group.map(conditionEntry)];
      }),
    labels: (count) => [
      ...(openReference ? [words.trial.reference] : []),
      ...(together ? letters(count - first) : [words.scales.sound]),
    ],
    refuse(grades) {
      const graded = grades.slice(first * scales.length);
      const fits = graded.every((grade, i) => grade === null || scales[i % scales.length].accepts(grade));
      if (!fits || grades.slice(0, first * scales.length).some((grade) => grade !== null))
        return refusal('invalid', 'A grade is not on its scale; the reference takes none.');
      return graded.includes(null) ? refusal('grade-all', 'Grade every sound on every scale.') : null;
    },
    results: (buttons, grades) =>
      buttons.flatMap(({ role, levels }, button) =>
        scales.flatMap((scale, i) => {
          const grade = grades[button * scales.length + i];
          if (grade === null) return [];
          return {
            role,
            levels: several ? { ...levels, [SCALE_FACTOR]: scale.name } : levels,
            ...scale.result(grade),
          };
        }),
      ),
    simulate: (perceived, random) =>
      perceived.flatMap((distance, button) =>
        scales.map((scale) =>
          button < first ? null : scale.simulate(Math.min(1, Math.max(0, distance + 0.05 * random.normal()))),
        ),
      ),
    departures: () => [],
  };
}
