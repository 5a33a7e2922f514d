import { z } from 'zod';
import { en } from '../languages/en.js';
import { loopingSetting, openReferenceSetting, switchingSentence, trialFactorsSetting } from './common.js';
import type { Method } from './method.js';
import { type GradedScale, onScales, scaleLabel, scaleList, scaleName } from './scales.js';

const word = z.union([z.string().trim().min(1).max(300), z.number()]);
const givenCategory = z.union([word, z.strictObject({ value: word, label: z.string().max(300) })]);

const inFull = (given: z.infer<typeof givenCategory>): { value: string | number; label: string } =>
  typeof given === 'object' ? given : { value: given, label: String(given) };

const scale = z.strictObject({
  name: scaleName.default('rating'),
  label: scaleLabel.default(''),
  categories: z
    .array(givenCategory)
    .min(2)
    .max(11)
    .refine(
      (all) => new Set(all.map((each) => String(inFull(each).value))).size === all.length,
      'expected each category once',
    )
    .describe(
      'From the lowest up: labels, or { value, label }. They score 1, 2, ..., unless all values are numbers.',
    ),
});

const settings = z.strictObject({
  scales: scaleList(scale).optional().describe('Default: one of five categories, from Bad to Excellent.'),
  together: z.boolean().default(false).describe('A trial has several sounds, not one.'),
  openReference: openReferenceSetting,
  looping: loopingSetting,
  trialFactors: trialFactorsSetting,
});

function scored({ name, label, categories }: z.infer<typeof scale>) {
  const full = categories.map(inFull);
  const numeric = full.every(({ value }) => typeof value === 'number');
  return {
    name,
    label,
    categories: full.map((each, i) => ({ ...each, score: numeric ? Number(each.value) : i + 1 })),
  };
}

/** A tablet's grade is the category's place, from 1. */
const graded = ({ name, categories }: ReturnType<typeof scored>): GradedScale => ({
  name,
  accepts: (grade) => Number.isInteger(grade) && grade >= 1 && grade <= categories.length,
  result: (grade) => ({
    rating: categories[grade - 1].score,
    details: { category: categories[grade - 1].value },
  }),
  simulate: (distance) => 1 + Math.round((1 - distance) * (categories.length - 1)),
});

export const category: Method = {
  name: 'category',
  label: 'Category rating',
  rating: 'score of the chosen category',
  analysis: 'other',
  settings,
  withReference: { openReference: true },
  configure(given, words = en) {
    const { openReference = false, ...parsed } = settings.parse(given);
    const usual = { name: 'rating', label: '', categories: words.mushra.labels.toReversed() };
    const scales = (parsed.scales ?? [usual]).map(scored);
    return {
      ...onScales(scales.map(graded), { ...parsed, openReference }, words),
      page: {
        method: 'category',
        openReference,
        scales: scales.map(({ label, name, categories }) => ({
          label: label || (scales.length > 1 ? name : ''),
          categories: categories.map((each) => each.label),
        })),
      },
      defaults: {
        trainingTrials: 2,
        question: words.category.question(parsed.together),
        instructions: words.category.instructions(openReference),
      },
      columns: [{ name: 'category', description: 'The chosen category: its value, or else its label.' }],
      describe: () => [
        `The test was a category rating of ${parsed.together ? 'several stimuli' : 'one stimulus'} a trial, ${openReference ? 'with' : 'without'} an open reference.`,
        ...scales.map(
          ({ name, categories }) =>
            `The scale ${scales.length > 1 ? `“${name}” ` : ''}had the categories ${categories.map(({ label, value, score }) => `“${label || value}” (${score})`).join(', ')}.`,
        ),
        switchingSentence(parsed.looping),
      ],
      task: () => ({
        kind: 'scales',
        scales: scales.map(({ name, categories }) => ({
          name,
          range: [
            Math.min(...categories.map(({ score }) => score)),
            Math.max(...categories.map(({ score }) => score)),
          ],
          categories: categories.map(({ value, label, score }) => ({ label: label || String(value), score })),
        })),
      }),
    };
  },
};
