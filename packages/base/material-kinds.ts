import { z } from 'zod';

const angleOptions = {
  angles: z
    .enum(['head', 'source'], 'expected head or source')
    .optional()
    .describe(
      'what turned between the responses (default: as a SOFA file states, else head; for HRIRs, source)',
    ),
  clockwise: z.boolean().optional().describe('the angles grow to the right'),
  frontDeg: z.number().optional().describe('the angle at which the head faces the source (default: 0)'),
  swapEars: z.boolean().optional().describe('the first channel is the right ear'),
};

/**
 * What operations take and make, as commands, study files and the console name it. `options` is what a file may need
 * said about it; one that names a further file has the format `path`. `extensions` are those that it is written with.
 */
export const materialKinds = {
  signal: { noun: 'a signal', placeholder: 'wav', extensions: ['wav'], options: z.strictObject({}) },
  dataset: {
    noun: 'a dataset',
    placeholder: 'set',
    extensions: ['sofa', 'wav'],
    options: z.strictObject({
      ...angleOptions,
      emitter: z
        .int()
        .min(1)
        .optional()
        .describe('which source or position of a SOFA file that has several (default: 1)'),
    }),
  },
  array: {
    noun: "an array's response",
    placeholder: 'file',
    extensions: ['sofa'],
    options: z.strictObject({
      grid: z
        .string()
        .min(1)
        .optional()
        .meta({ format: 'path' })
        .describe("a CSV file with each microphone's direction"),
      radiusM: z.number().positive().optional().describe("the sphere's radius in metres"),
      sphere: z.enum(['rigid', 'open', 'cardioid']).optional().describe('the kind of sphere and microphones'),
      ambisonics: z
        .enum(['acn-n3d', 'acn-sn3d', 'fuma'])
        .optional()
        .describe('the channels are Ambisonic, in this convention'),
      measurement: z
        .int()
        .min(1)
        .optional()
        .describe('which one of a SOFA file that has several (default: 1)'),
    }),
  },
  hrirs: { noun: 'an HRIR set', placeholder: 'set', extensions: [], options: z.strictObject(angleOptions) },
  room: { noun: 'a room', placeholder: 'json', extensions: ['json'], options: z.strictObject({}) },
  figures: {
    noun: 'figures',
    placeholder: 'json',
    extensions: ['html', 'json'],
    options: z.strictObject({}),
  },
} satisfies Record<string, { noun: string; placeholder: string; extensions: string[]; options: z.ZodObject }>;

export type MaterialKind = keyof typeof materialKinds;
export type FileOptions<Kind extends MaterialKind> = z.output<(typeof materialKinds)[Kind]['options']>;

export interface InputDeclaration {
  kind: MaterialKind;
  help: string;
  optional?: boolean;
  /** On the command line it is an argument, not a flag. */
  positional?: boolean;
  /** A list of one or more. */
  many?: boolean;
  /** A dataset input that also takes a one-channel WAV, as a set of kind `rir`. */
  takesMono?: boolean;
  /** A study does not resample it: the operation does, in a way of its own. */
  ownRate?: boolean;
}
