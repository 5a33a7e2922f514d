import { z } from 'zod';
import { findingSchema, stimulusAudioSchema, studySchema } from '#study';

export const materialSchema = z.object({
  hash: z.string(),
  /** `signal`, the kind of a BRIR set, or that of something that one was made from, such as `hrir`. */
  kind: z.string(),
  name: z.string(),
  simulated: z.boolean(),
  sampleRateHz: z.number(),
  length: z.int(),
  /** Of a dataset: the frames before its shared tail. */
  ownLength: z.int().optional(),
  /** A signal's channels, or a dataset's orientations. */
  count: z.int(),
  origin: z.union([
    z.object({ files: z.array(z.object({ name: z.string(), sha256: z.string() })), options: z.unknown() }),
    z.object({
      operation: z.string(),
      version: z.int(),
      inputs: z.record(z.string(), z.string()),
      parameters: z.record(z.string(), z.unknown()),
    }),
  ]),
  warnings: z.array(z.string()),
});
/** A stored signal or dataset, without its samples. */
export type Material = z.infer<typeof materialSchema>;

/** A study with all its audio made and named by hash. Sessions and results need nothing else. */
export const preparedStudySchema = z.object({
  format: z.literal(1),
  study: studySchema,
  sampleRateHz: z.number(),
  stimuli: z.array(
    stimulusAudioSchema.extend({
      /** Of the signal, without the room's decay. */
      durationS: z.number(),
      /** Both after the gain. */
      loudnessLufs: z.number(),
      peakDb: z.number(),
      /** A-weighted, over the signal's duration, in dB full scale after the gain. */
      aWeightedDb: z.number().optional(),
    }),
  ),
  /** All that the stimuli were made from, step by step. */
  materials: z.array(materialSchema),
  warnings: z.array(z.string()),
  departures: z.array(z.string()),
  /** The preflight's: both of the above with their remedies, and notes. Absent in studies that are older than it. */
  findings: z.array(findingSchema).optional(),
});
export type PreparedStudy = z.infer<typeof preparedStudySchema>;

export const hasSimulatedMaterial = ({ materials }: PreparedStudy): boolean =>
  materials.some(({ simulated }) => simulated);
