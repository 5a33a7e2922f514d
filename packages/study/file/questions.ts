import { z } from 'zod';
import { type Question, QUESTION_TYPES } from '../pages/question.js';
import { child, fault, type Located, validate } from './located.js';

const OLDEST_YEARS = 120;

const label = z.union([z.string().max(1000), z.number()], 'expected a text');
const common = {
  type: z.enum(QUESTION_TYPES),
  label: z.string().trim().min(1).max(1000).describe('The question, as participants read it.'),
  required: z.boolean().default(true),
  identifying: z
    .boolean()
    .optional()
    .describe(
      'Keeps the answer with the participant and out of every export. Names and e-mail addresses always are.',
    ),
  demographic: z
    .boolean()
    .optional()
    .describe('false marks an opinion on the test, which an export gives even if fewer than five share it.'),
};
const own = {
  options: z
    .union([z.array(label), z.record(z.string(), label)], 'expected a list, or a label for each value')
    .describe('For choice and choices: [yes, no], or { value: label }.'),
  labels: z
    .array(label)
    .min(2)
    .max(11)
    .describe('For likert: one for each point, from 1 up. Use "" for none.'),
  min: z.number().optional(),
  max: z.number().optional(),
  whole: z.boolean().optional().describe('For number: only whole numbers.'),
  long: z.boolean().optional().describe('For text: several lines.'),
};
const { options, labels, min, max, whole, long } = own;
const KEYS: Record<Question['type'], z.ZodRawShape> = {
  choice: { options },
  choices: { options },
  likert: { labels },
  number: { min, max, whole },
  age: { min, max },
  text: { long },
  name: {},
  email: {},
};

/** The keys of all types together. `readQuestion` holds a question to those of its own type. */
export const questionKeys = z.strictObject({ ...common, ...z.object(own).partial().shape });

export function readQuestion(name: string, node: Located): Question {
  const { options: _, labels: points, identifying, ...given } = validate(questionKeys, node, name);
  validate(z.strictObject({ ...common, ...KEYS[given.type] }), node, name);
  const alwaysIdentifies = given.type === 'name' || given.type === 'email';
  if (alwaysIdentifies && identifying === false)
    throw fault(node, `A question of type ${given.type} always identifies.`, 'Remove "identifying".');

  const listed = child(node, 'options');
  const question: Question = {
    name,
    ...(given.type === 'age' && { min: 0, max: OLDEST_YEARS, whole: true }),
    ...given,
    identifying: identifying ?? alwaysIdentifies,
    options: listed
      ? readOptions(name, listed)
      : points?.map((each, i) => ({ value: i + 1, label: String(each) })),
  };
  if ((question.min ?? -Infinity) > (question.max ?? Infinity))
    throw fault(node, `No number can answer "${name}".`, 'Make "min" smaller than "max".');
  return question;
}

/** From the YAML itself, because an object would sort values that look like numbers. */
function readOptions(name: string, node: Located): Question['options'] {
  const items = Array.isArray(node.value) ? node.value : [];
  const pairs =
    node.value instanceof Map ? [...node.value] : items.map((each) => [String(each.value), each] as const);
  const read = pairs.map(([value, each]) => ({ value, label: String(each.value) }));
  const distinct = new Set(read.map(({ value }) => value)).size === read.length;
  if (read.length === 0 || !distinct || read.some((each) => !each.value.trim() || !each.label.trim()))
    throw fault(
      node,
      `The options of "${name}" are empty or repeat themselves.`,
      'Give each option once, with a text.',
    );
  return read;
}
