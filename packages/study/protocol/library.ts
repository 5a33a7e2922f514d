import { z } from 'zod';
import { trialAudioSchema } from './station.js';

/**
 * The library's part of the experimenter's API. What answers a `Job` goes on in the background.
 *
 *   GET    /api/library/kinds                                          LibraryKind[]
 *   POST   /api/library/uploads?name=       the file's bytes           Upload
 *   DELETE /api/library/uploads/:id                                    204
 *   POST   /api/library/proposals           proposalCreateSchema       Proposal[]
 *   GET    /api/library/entries                                        LibraryEntry[]
 *   POST   /api/library/entries             entryCreateSchema          Job
 *   GET    /api/library/entries/:id                                    LibraryEntry
 *   PATCH  /api/library/entries/:id         entryUpdateSchema          LibraryEntry
 *   POST   /api/library/entries/:id/reading readingSchema              Job
 *   DELETE /api/library/entries/:id                                    204; 409 while it is in use
 *   GET    /api/library/entries/:id/download[?file=NAME]               the file, or a folder as zip
 *   GET    /api/library/entries/:id/pages/:page                        HTML; `values` is JSON
 *   POST   /api/library/listenings          listeningCreateSchema      Listening
 *   GET    /api/library/audio/:hash                                    a file of a listening
 */
export const libraryAudioPath = (hash: string): string => `/api/library/audio/${hash}`;

/** The kind of an entry that only another's option names, such as an array's grid. */
export const FURTHER_FILE = 'further';

const MAX_NAME_BYTES = 200;
const MAX_FILES = 20_000;
/** What some system cannot have in a file name, a hidden file, and what a study file reads as a factor. */
const UNFIT = /[\p{Cc}\p{Cs}<>:"/\\|?*]|^[.$\s]|[.\s]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/giu;

const bytesOf = (text: string): number => new TextEncoder().encode(text).length;

/** The nearest name that may be one part of a library path. Of a long one, the end is kept. */
export function fitName(name: string): string {
  const letters = [...name.normalize()].slice(-MAX_NAME_BYTES);
  while (bytesOf(letters.join('')) > MAX_NAME_BYTES) letters.shift();
  return letters.join('').replace(UNFIT, '_') || '_';
}

export const libraryPathSchema = z
  .string()
  .trim()
  .normalize()
  .max(400)
  .refine(
    (path) => path.split('/').every((name) => fitName(name) === name),
    'expected a name such as rooms/hall.sofa, with none of < > : " \\ | ? * and no part that is empty, begins with . or $, or ends with a dot',
  );

const jsonObject = z.record(z.string(), z.unknown());
const credit = z.string().trim().max(5000);

export const libraryKindSchema = z.object({
  name: z.string(),
  noun: z.string(),
  /** A JSON Schema. An option of the format `path` takes the library path of a further file. */
  options: jsonObject,
});
export type LibraryKind = z.infer<typeof libraryKindSchema>;

export const uploadQuerySchema = z.object({ name: z.string().min(1).max(1000) });
export const uploadSchema = z.object({ id: z.string(), name: z.string(), bytes: z.int() });
export type Upload = z.infer<typeof uploadSchema>;

export const proposalCreateSchema = z.object({
  /** `folder` is where the file lay within what was dropped. */
  files: z
    .array(z.object({ uploadId: z.string(), folder: z.string().max(1000).default('') }))
    .min(1)
    .max(MAX_FILES),
  /** Otherwise the stereo files of a folder that are named by angle become one set. */
  separate: z.boolean().default(false),
});

/** How the files of an entry are read. */
export const readingSchema = z.object({ kind: z.string(), options: jsonObject.default({}) });
export type Reading = z.infer<typeof readingSchema>;

/** Several uploads make a folder. They stay if the job fails, so that it can be tried with other options. */
export const entryCreateSchema = readingSchema.extend({
  uploadIds: z.array(z.string()).min(1).max(MAX_FILES),
  path: libraryPathSchema,
  origin: credit.default(''),
  licence: credit.default(''),
});
/** What the server takes some uploads to be, for the user to confirm. */
export const proposalSchema = entryCreateSchema.extend({ path: z.string() });
export type Proposal = z.infer<typeof proposalSchema>;

export const entryUpdateSchema = z
  .object({ path: libraryPathSchema, origin: credit, licence: credit })
  .partial();

export const entryFileSchema = z.object({ name: z.string(), sha256: z.string(), bytes: z.int() });
export type EntryFile = z.infer<typeof entryFileSchema>;

/** What was found when the entry was read. */
export const entryFindingsSchema = z.object({
  facts: z
    .object({
      /** Finer than the entry's kind: `sbrir`, `rir`. */
      kind: z.string(),
      simulated: z.boolean().optional(),
      sampleRateHz: z.number(),
      length: z.number(),
      channels: z.int(),
      measurements: z.int().optional(),
    })
    .nullable(),
  warnings: z.array(z.string()),
  /** The interaural cues against the angles. A fix is laid over the entry's options; none is ever applied unasked. */
  cues: z
    .object({
      confirmed: z.boolean(),
      problem: z.string().nullable(),
      fixes: z.array(z.object({ label: z.string(), options: jsonObject })),
    })
    .nullable(),
});
export type EntryFindings = z.infer<typeof entryFindingsSchema>;

/** Where an operation's result came from. Inputs are as they were then. */
export const makingSchema = z.object({
  operation: z.string(),
  version: z.int(),
  parameters: jsonObject,
  sampleRateHz: z.number(),
  inputs: z.array(
    z.object({
      name: z.string(),
      entryId: z.string(),
      path: z.string(),
      options: jsonObject,
      sha256: z.array(z.string()),
    }),
  ),
});
export type Making = z.infer<typeof makingSchema>;

/** Its own plots; what the operation that made it found; and the same as numbers. */
export const entryPageSchema = z.enum(['overview', 'report', 'values']);
export type EntryPage = z.infer<typeof entryPageSchema>;

export const libraryEntrySchema = entryFindingsSchema.extend({
  id: z.string(),
  path: z.string(),
  kind: z.string(),
  options: jsonObject,
  origin: z.string(),
  licence: z.string(),
  isFolder: z.boolean(),
  files: z.array(entryFileSchema),
  making: makingSchema.nullable(),
  /** The hash of each page that it has. */
  pages: z.partialRecord(entryPageSchema, z.string()),
  studies: z.array(z.object({ id: z.string(), title: z.string() })),
});
export type LibraryEntry = z.infer<typeof libraryEntrySchema>;

export const downloadQuerySchema = z.object({ file: z.string().optional() });

/** Without a signal, a drum pattern plays; without a dataset, the signal sounds directly. */
export const listeningCreateSchema = z.object({
  signalId: z.string().optional(),
  datasetId: z.string().optional(),
});
export const listeningSchema = z.object({ trial: trialAudioSchema, durationS: z.number() });
export type Listening = z.infer<typeof listeningSchema>;
