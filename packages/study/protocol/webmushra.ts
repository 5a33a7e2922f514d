import { z } from 'zod';

export { isWebMushra } from '../webmushra/recognise.js';

/**
 * The import of a webMUSHRA config. The config and its audio are uploaded as for the library.
 *
 *   POST /api/webmushra/readings   configReadingCreateSchema   ConfigReading; nothing is stored
 *   POST /api/webmushra/imports    configImportSchema          Job, which ends with a `draftId`
 */
const MAX_FILES = 20_000;

/** Within the folder that was chosen. It is only ever compared with the others: no disk is asked for it. */
const path = z.string().min(1).max(1000);
const uploaded = z.object({ path, uploadId: z.string() });

export const configReadingCreateSchema = z.object({ config: uploaded, paths: z.array(path).max(MAX_FILES) });
export type ConfigReadingCreate = z.infer<typeof configReadingCreateSchema>;

export const configReadingSchema = z.object({
  title: z.string(),
  trials: z.int(),
  /** Those of the folder's files that the config plays. */
  paths: z.array(z.string()),
  /** Where the study will differ from the config. The first are those of the pages that are left out. */
  notices: z.array(z.string()),
  leftOut: z.array(z.object({ type: z.string(), id: z.string(), line: z.int(), reason: z.string() })),
});
export type ConfigReading = z.infer<typeof configReadingSchema>;

export const configImportSchema = z.object({ config: uploaded, files: z.array(uploaded).max(MAX_FILES) });
export type ConfigImport = z.infer<typeof configImportSchema>;
