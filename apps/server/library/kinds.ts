import { z } from 'zod';
import { InputError, type MaterialKind, materialKinds } from '#base';
import { FURTHER_FILE, type LibraryKind, type Reading } from '#study';
import { furtherFiles } from '../preparation/study-files.js';

const uploadable: Record<string, { noun: string; options: z.ZodObject }> = {
  ...Object.fromEntries(Object.entries(materialKinds).filter(([name]) => name !== 'figures')),
  [FURTHER_FILE]: { noun: 'a further file', options: z.strictObject({}) },
};

export const isMaterialKind = (kind: string): kind is MaterialKind => Object.hasOwn(materialKinds, kind);
export const isSetKind = (kind: string): boolean => kind === 'dataset' || kind === 'hrirs';

export const libraryKinds = (): LibraryKind[] =>
  Object.entries(uploadable).map(([name, { noun, options }]) => ({
    name,
    noun,
    options: z.toJSONSchema(options, { io: 'input' }),
  }));

export function checkReading({ kind, options }: Reading, isFolder: boolean): Reading {
  if (!Object.hasOwn(uploadable, kind))
    throw new InputError(
      `A file cannot be "${kind}".`,
      `Choose one of: ${Object.keys(uploadable).join(', ')}.`,
    );
  if (isFolder && !isSetKind(kind))
    throw new InputError('Only a set can be a folder.', 'Add its files separately.');
  const parsed = uploadable[kind].options.safeParse(options);
  if (parsed.success) return { kind, options: parsed.data };
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${['options', ...path].join('.')}: ${message}.`, 'Correct the options.');
}

/** The library paths that an entry's options name. */
export const furtherPathsOf = ({ kind, options }: Reading): string[] =>
  isMaterialKind(kind) ? furtherFiles(kind, options).map(([, path]) => path) : [];

/** The options that read an entry as `wanted`. An HRIR set serves as a dataset, and the other way round. */
export function optionsAs(
  { path, kind, options, files }: Reading & { path: string; files: { name: string }[] },
  wanted: MaterialKind,
): Record<string, unknown> {
  if (kind === wanted) return options;
  if (!isSetKind(kind) || !isSetKind(wanted)) {
    const problem = `The library holds it as ${uploadable[kind]?.noun ?? kind}, not as ${materialKinds[wanted].noun}.`;
    throw new InputError(problem, 'Name another entry, or change what this one is.', { file: path });
  }
  const { emitter: _, ...shared } = options;
  // The two kinds assume different angles for files that state none.
  const statesAngles = /\.sofa$/i.test(files[0].name);
  return statesAngles ? shared : { angles: kind === 'hrirs' ? 'source' : 'head', ...shared };
}
