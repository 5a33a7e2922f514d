import { z } from 'zod';
import { commonSettings } from './file/settings.js';
import { pageSchema } from './pages/page.js';
import { ORDERS, type Order } from './plan/orders.js';

export const OPEN_REFERENCE = 'open-reference';
/** The factor whose levels are the names of listed trials. */
export const ITEM = 'item';

/** One button of a trial. */
const entrySchema = z.object({
  /** An index into the study's stimuli. */
  stimulus: z.int(),
  /** `open-reference`, `reference` (the hidden one), `condition`, or an anchor's name. */
  role: z.string(),
  levels: z.record(z.string(), z.string()),
});
export type Entry = z.infer<typeof entrySchema>;

/** What each part has of its own. */
const design = {
  method: z.string(),
  methodSettings: z.record(z.string(), z.unknown()),
  repetitions: z.int(),
  trainingTrials: z.int(),
  factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()) })),
  order: z.enum(ORDERS).optional(),
  blocks: z
    .object({
      by: z.string(),
      order: z.enum(ORDERS),
      instructions: z.record(z.string(), z.string()).optional(),
    })
    .optional(),
  subset: z.object({ of: z.string(), count: z.int() }).optional(),
  /** What listed trials say for themselves. */
  items: z
    .array(z.object({ name: z.string(), question: z.string().optional(), text: z.string().optional() }))
    .optional(),
};
const texts = commonSettings.texts.unwrap().required();

const storedPartSchema = z.object({
  name: z.string(),
  ...design,
  texts: texts.pick({ instructions: true, question: true, testStart: true }),
  /** It owns the study's trials from the first of these up to, but without, the second. */
  trialRange: z.tuple([z.int(), z.int()]),
});
export type StoredPart = z.infer<typeof storedPartSchema>;

/** Pages and parts are named by index. With `item`, only that listed trial of the part is meant. */
export type Sequence = { page: number } | { part: number; item?: string } | { order: Order; of: Sequence[] };
const sequenceSchema: z.ZodType<Sequence> = z.lazy(() =>
  z.union([
    z.object({ page: z.int() }),
    z.object({ part: z.int(), item: z.string().optional() }),
    z.object({ order: z.enum(ORDERS), of: z.array(sequenceSchema) }),
  ]),
);

/**
 * A study with its factors expanded and its defaults filled in. It is stored in this form, and its id follows from it,
 * so a key that a file does not use must stay absent. With `parts`, its own method and factors are the first part's.
 */
export const studySchema = z.object({
  title: commonSettings.title,
  ...design,
  seed: z.int(),
  sampleRateHz: commonSettings.sampleRateHz,
  playback: commonSettings.playback,
  breakEveryTrials: z.int(),
  breakMinimumS: z.number().optional(),
  language: z.string().optional(),
  texts,
  /** Each distinct trial of every part once, its buttons not yet shuffled. */
  trials: z.array(z.array(entrySchema)),
  pages: z.array(pageSchema).optional(),
  groups: commonSettings.groups
    .unwrap()
    .extend({ levels: z.array(z.string()) })
    .optional(),
  parts: z.array(storedPartSchema).optional(),
  sequence: sequenceSchema.optional(),
});
export type Study = z.infer<typeof studySchema>;

/** The study as one of its parts sees it: with that part's method, factors and texts. */
export type Part = Study & Pick<StoredPart, 'name' | 'trialRange'>;

/** A study without `parts` is its own only part, and that has no name. */
export function partsOf(study: Study): Part[] {
  if (!study.parts) return [{ ...study, name: '', trialRange: [0, study.trials.length] }];
  return study.parts.map((part) => ({
    ...study,
    ...part,
    texts: { ...study.texts, ...part.texts },
    parts: [part],
  }));
}

export const ownsTrial = ({ trialRange: [first, end] }: Part, trial: number): boolean =>
  trial >= first && trial < end;

/** Of a part, only its own. */
export const trialsOf = (study: Study): Entry[][] =>
  partsOf(study).flatMap((part) => study.trials.slice(...part.trialRange));

export function partOf(study: Study, trial: number): Part {
  const part = partsOf(study).find((each) => ownsTrial(each, trial));
  if (!part) throw new RangeError(`The study has no trial ${trial}.`);
  return part;
}

/** A trial's level of a factor that chooses trials. All its buttons have the same. */
export const levelIn = (study: Study, trial: number, factor: string): string | undefined =>
  study.trials[trial][0].levels[factor];
