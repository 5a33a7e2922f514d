import { z } from 'zod';
import { en } from '../languages/en.js';
import type { AttributeScale } from '../protocol/index.js';
import { loopingSetting, openReferenceSetting, switchingSentence } from './common.js';
import type { Method } from './method.js';
import { type GradedScale, onScales, scaleLabel, scaleList, scaleName } from './scales.js';

const end = z.int().min(-100).max(100);

const scale = z.strictObject({
  name: scaleName,
  label: scaleLabel.optional(),
  description: z.string().max(600).default('').describe('Explains the attribute, below its label.'),
  low: z.string().max(60).describe('The label of the left end.'),
  high: z.string().max(60).describe('The label of the right end.'),
  range: z
    .tuple([end, end])
    .refine(([low, high]) => low < high, 'expected the lower end first')
    .default([-3, 3])
    .describe('The grades at the ends, such as [0, 3] for a scale with one pole.'),
});

const settings = z.strictObject({
  scales: scaleList(scale).optional().describe('Default: one for the overall difference or quality.'),
  openReference: openReferenceSetting,
  looping: loopingSetting,
});

function shown({ name, label = name, range: [min, max], ...words }: z.infer<typeof scale>): AttributeScale {
  return { label, ...words, min, max, decimals: max - min <= 2 ? 2 : max - min <= 20 ? 1 : 0 };
}

function graded(name: string, { min, max, decimals }: AttributeScale, openReference: boolean): GradedScale {
  const rounded = (grade: number): number => Number(grade.toFixed(decimals)) + 0;
  const [near, far] = openReference ? [Math.min(max, Math.max(min, 0)), min < 0 ? min : max] : [max, min];
  return {
    name,
    accepts: (grade) => grade >= min && grade <= max && Math.abs(grade - rounded(grade)) < 1e-9,
    result: (rating) => ({ rating, details: { range: `from ${min} to ${max}` } }),
    simulate: (distance) => rounded(near + distance * (far - near)),
  };
}

/** One sound on continuous scales, as the Spatial Audio Quality Inventory (Lindau et al. 2014) is used. */
export const attributes: Method = {
  name: 'attributes',
  label: 'Attribute rating',
  rating: 'grade on an attribute’s scale',
  analysis: 'other',
  settings,
  withReference: { openReference: true },
  configure(given, words = en) {
    const { openReference = false, looping, ...parsed } = settings.parse(given);
    const usual = openReference ? words.attributes.difference : words.attributes.quality;
    const scales = parsed.scales ?? [scale.parse({ name: 'overall', ...usual, range: [0, 3] })];
    const layout = { openReference, looping, together: false, trialFactors: [] };
    const rules = scales.map((each) => graded(each.name, shown(each), openReference));
    return {
      ...onScales(rules, layout, words),
      page: { method: 'attributes', openReference, scales: scales.map(shown) },
      defaults: {
        trainingTrials: 1,
        question: words.attributes.question(openReference),
        instructions: words.attributes.instructions(openReference),
      },
      columns: [{ name: 'range', description: 'The ends of the scale.' }],
      describe: () => [
        `The test was an attribute rating of one stimulus a trial, ${openReference ? 'against an open' : 'without a'} reference, on continuous scales in a fixed order.`,
        ...scales.map(
          ({ name, label = name, low, high, range }) =>
            `“${label}” ran from ${range[0]} (“${low}”) to ${range[1]} (“${high}”).`,
        ),
        switchingSentence(looping),
      ],
      task: () => ({
        kind: 'scales',
        scales: scales.map(({ name, range }) => ({
          name,
          range,
          zeroIsNoDifference: openReference && range[0] < 0 && range[1] > 0,
        })),
      }),
    };
  },
};
