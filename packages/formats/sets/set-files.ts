import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#base';
import { isFolder, reading } from '../files/reading.js';
import type { Warn } from '../warn.js';

export async function listSetFiles(path: string, warn?: Warn): Promise<string[]> {
  if (!(await isFolder(path))) return [path];
  const entries = await reading(path, () => readdir(path, { withFileTypes: true }));
  const names = entries
    .filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.'))
    .map((entry) => entry.name)
    .sort();
  const named = (ending: RegExp) => names.filter((name) => ending.test(name));
  const sofas = named(/\.sofa$/i);
  // An MP3 beside WAV or SOFA files is a demonstration, not a response.
  const wavs = named(named(/\.(wav|sofa)$/i).length > 0 ? /\.wav$/i : /\.(flac|ogg|oga|mp3)$/i);
  if (wavs.length === 0 && sofas.length === 1) return [join(path, sofas[0])];
  if (wavs.length === 0 || (wavs.length === 1 && sofas.length > 0)) {
    const problem =
      sofas.length > 0 ? 'The folder holds several sets.' : 'The folder holds no WAV or SOFA file.';
    throw new InputError(problem, 'Name one SOFA or WAV file, or a folder of stereo WAVs.', { file: path });
  }
  const numbered = wavs.filter((name) => /\d/.test(name));
  const chosen = numbered.length > 1 ? numbered : wavs;
  const others = wavs.filter((name) => !chosen.includes(name));
  if (others.length > 0) warn?.(`Left out for having no angle in the name: ${others.join(', ')}.`);
  return chosen.map((name) => join(path, name));
}

/** The files that `readBrirSet` reads for `path`, in a fixed order. Their names carry the angles. */
export const filesOfSet = (path: string): Promise<string[]> => listSetFiles(path);
