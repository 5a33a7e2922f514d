import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { z } from 'zod';
import { type MaterialKind, materialKinds } from '#base';

/** Where the file names of a study lead. */
export interface StudyFiles {
  locate(file: string): string;
  /** What is known of how to read a file. A study's own options come before these. */
  optionsOf?(file: string, kind: MaterialKind): Record<string, unknown>;
}

export const filesBeside = (folder: string): StudyFiles => ({
  locate(file) {
    const slashed = file.replaceAll('\\', '/');
    // Names that were copied from macOS hold an accent apart from its letter, and typed ones do not.
    const spellings = [file, slashed, slashed.normalize('NFC'), slashed.normalize('NFD')];
    return resolve(folder, spellings.find((each) => existsSync(resolve(folder, each))) ?? slashed);
  },
});

/** The options among `options` that name a further file, with that name. */
export function furtherFiles(kind: MaterialKind, options: Record<string, unknown>): [string, string][] {
  const shape: Record<string, z.ZodType> = materialKinds[kind].options.shape;
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && shape[name]?.meta()?.format === 'path')
    .map(([name, value]) => [name, String(value)]);
}
