import { z } from 'zod';
import type { Condition } from '../methods/method.js';
import { ITEM, type StoredPart } from '../study.js';
import { combinations, type Expansion, readFactors, substitute } from './factors.js';
import { child, entriesOf, fault, type Located, validate } from './located.js';
import { readStimulus, type RecipeContext, type StimulusRecipe } from './recipe.js';
import { markdown, question } from './settings.js';

const stimulus = z.custom((value) => value !== undefined, 'expected { signal: ..., dataset: ... }');

export const crossedKeys = {
  factors: z.record(z.string(), z.unknown(), 'expected a name and its levels on each line below').optional(),
  reference: stimulus.optional(),
  condition: stimulus,
};

const listedTrial = z.strictObject({
  reference: stimulus.optional(),
  conditions: z.record(z.string(), stimulus, 'expected a name and its stimulus on each line below'),
  question: question.optional().describe('In place of texts.question.'),
  text: markdown.optional().describe('Markdown, shown below the question.'),
});
export const listedKeys = {
  trials: z.record(z.string(), listedTrial).describe('In place of factors: each item with its own stimuli.'),
};

export interface Conditions extends Pick<StoredPart, 'factors' | 'items'> {
  conditions: Omit<Condition, 'trialLevels'>[];
  /** The factors that the reference depends on, and those that make no difference to a condition. */
  ofReference: string[];
  unused: string[];
}

/** The places that may each have a reference: the listed trials, or else the part itself. */
export function referenceHolders(node: Located): Located[] {
  const listed = child(node, 'trials');
  return listed ? entriesOf(listed).map(([, trial]) => trial) : [node];
}

export function readCrossed(node: Located, context: RecipeContext & { expansion: Expansion }): Conditions {
  const factors = readFactors(child(node, 'factors'));
  const used = { reference: new Set<string>(), condition: new Set<string>() };
  const conditions = combinations(factors).map((levels) => {
    const read = (key: keyof typeof used): StimulusRecipe =>
      readStimulus(
        substitute(child(node, key) ?? node, factors, levels, used[key], context.expansion),
        key,
        context,
      );
    const reference = child(node, 'reference') && read('reference');
    const stimulus = read('condition');
    return { levels, reference: reference ?? stimulus, stimulus };
  });
  return {
    factors: factors.map(({ name, levels }) => ({ name, levels: [...levels.keys()] })),
    conditions,
    ofReference: [...used.reference],
    unused: factors
      .filter(({ name, levels }) => levels.size > 1 && !used.condition.has(name))
      .map(({ name }) => name),
  };
}

/** Listed trials make the two factors `item` and `condition`, which need not be crossed. */
export function readListed(node: Located, context: RecipeContext): Conditions {
  const trials = someNamed(node, 'trials');
  const conditions = trials.flatMap(([item, trial]) => {
    const given = child(trial, 'reference');
    const reference = given && readStimulus(given, 'reference', context);
    return someNamed(child(trial, 'conditions') ?? trial, 'conditions').map(([condition, each]) => {
      const stimulus = readStimulus(each, condition, context);
      return { levels: { condition, [ITEM]: item }, reference: reference ?? stimulus, stimulus };
    });
  });
  return {
    factors: [
      { name: 'condition', levels: [...new Set(conditions.map(({ levels }) => levels.condition))] },
      { name: ITEM, levels: trials.map(([item]) => item) },
    ],
    items: trials.map(([name, trial]) => {
      const given = validate(listedTrial, trial, name);
      return { name, question: given.question, text: given.text };
    }),
    conditions,
    ofReference: [ITEM],
    unused: [],
  };
}

function someNamed(node: Located, key: string): [string, Located][] {
  const entries = entriesOf(node);
  if (entries.length === 0 || entries.some(([name]) => name.trim() === ''))
    throw fault(node, `"${key}" is empty, or one of them has no name.`, 'Give at least one, and name each.');
  return entries;
}
