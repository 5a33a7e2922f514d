import { z } from 'zod';
import { numberText, option } from '../command.js';

const name = z.string().trim().min(1, 'expected a name');
const names = z
  .string()
  .transform((text) => text.split(','))
  .pipe(z.array(name));

/** Flags of the form NAME=TEXT, or NAME!=TEXT. */
const assignments = (form: string, pattern = /^([^=]+?)\s*(!?)=\s*(.+)$/s) =>
  z
    .array(z.string().trim().regex(pattern, `expected ${form}`))
    .default([])
    .transform((texts) =>
      texts.map((each) => {
        const [, key, not, text] = pattern.exec(each) ?? [];
        return { key, negated: not === '!', text };
      }),
    );
const levels = assignments('COLUMN=LEVEL,LEVEL or COLUMN!=LEVEL');
const decisions = assignments('LISTENER=REASON, with a reason', /^([^=]+?)\s*()=\s*(.+)$/s);
const positive = numberText.pipe(z.number().positive('expected a number above 0'));

export const schema = z.object({
  csv: z.string(),
  subject: name.optional(),
  value: name.optional(),
  within: names.optional(),
  between: names.default([]),
  averageOver: names.default([]),
  sheet: name.optional(),
  wide: z.boolean().default(false),
  columns: names.optional(),
  separator: z.string().min(1, 'expected a character').optional(),
  exactNames: z.boolean().default(false),
  ignore: levels,
  withoutFaults: z.boolean().default(false),
  reference: name.optional(),
  midAnchor: name.optional(),
  kind: z.enum(['mushra', 'abchr', 'other'], 'expected mushra, abchr or other').optional(),
  exclude: z.boolean(),
  screen: z.boolean().default(false),
  audible: levels,
  keep: decisions,
  drop: decisions,
  subset: levels,
  pairs: z.boolean().default(false),
  correction: z
    .enum(['hochberg', 'holm', 'bonferroni'], 'expected hochberg, holm or bonferroni')
    .default('hochberg'),
  equivalence: positive.optional(),
  power: numberText
    .pipe(z.number().refine((x) => x > 0.05 && x < 1, 'expected a share such as 0.8'))
    .optional(),
  difference: positive.optional(),
  resamples: numberText.optional(),
  simulated: z.boolean().default(false),
  output: z.string().min(1, 'expected a folder').optional(),
});
export const followUpSchema = schema.pick({
  subset: true,
  correction: true,
  equivalence: true,
  power: true,
  difference: true,
});
export type Values = z.output<typeof schema>;
export type Assignment = Values['subset'][number];

const repeatable = (flags: string, help: string) =>
  option(flags, `${help}; may be repeated`).argParser((text, earlier?: string[]) => [
    ...(earlier ?? []),
    text,
  ]);

const group = (heading: string, members: ReturnType<typeof option>[]) =>
  members.map((each) => each.helpGroup(heading));

export const options = [
  ...group('The table:', [
    option('--subject <column>', 'the column that names the listener (default: participant)'),
    option(
      '--within <columns>',
      'within-listener factors, with commas between; known for an export or webMUSHRA',
    ),
    option('--between <columns>', 'between-listener factors, with commas between'),
    option('--value <column>', 'the column of ratings (default: rating)'),
    option(
      '--average-over <columns>',
      'factors that only the screening tells apart, such as items that not all rated',
    ),
    option('--sheet <name>', "a workbook's sheet"),
    option('--wide', 'the table has a column for each condition; mostly told from the table'),
    option('--columns <columns>', 'the columns of ratings in a wide table; FIRST..LAST for a run of them'),
    option('--separator <text>', 'what stands between the levels in their names'),
    option('--exact-names', 'take names that differ only in letter case or spaces for different'),
    repeatable('--ignore <column=levels>', 'read no such rows, such as those of a training page'),
    option('--without-faults', "read no rating that an export's fault column marks"),
    option('--kind <kind>', 'mushra, abchr (difference grades) or other; by default told from the table'),
    option('--simulated', 'mark the listeners as simulated'),
  ]),
  ...group('Screening:', [
    option('--reference <level>', "MUSHRA's hidden reference, a level of the first within factor"),
    option('--mid-anchor <level>', "MUSHRA's mid anchor, likewise"),
    repeatable('--audible <factor=levels>', "ABC/HR's audible controls, on which its screening excludes"),
    option('--screen', 'let ABC/HR screening exclude; only right if every condition is audible'),
    option('--no-exclude', 'report the screening but analyse everyone'),
    repeatable('--keep <listener=reason>', 'exempt a listener from the screening'),
    repeatable('--drop <listener=reason>', 'exclude a listener'),
  ]),
  ...group('Tests:', [
    repeatable('--subset <factor=levels>', 'analyse only these levels, or with != all others'),
    option('--pairs', 'print the pairwise tests too'),
    option(
      '--correction <name>',
      'the one to show: hochberg (default), holm or bonferroni; the JSON has all',
    ),
    option('--equivalence <bound>', 'test whether differences lie within plus or minus this (TOST)'),
    option('--power <share>', 'tell how many listeners a new study needs for this power'),
    option('--difference <size>', 'the true difference that --power plans for; by default the one seen'),
    option('--resamples <count>', 'of bootstrap and permutation test (default: 10000); 0 for neither'),
  ]),
  option('-o, --output <dir>', 'write statistics.json and report.html there'),
];

/** Those of the tests that `auralab export` takes too. */
export const followUpOptions = options.filter((each) => each.attributeName() in followUpSchema.shape);
