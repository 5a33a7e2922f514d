import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type EditorForms, settingsSchemas } from '#study';
import { packageRoot } from '../package-root.js';
import { titleIn } from './titles.js';

const EXAMPLES = join(packageRoot, 'examples', 'published');

export async function editorForms(): Promise<EditorForms> {
  const names = (await readdir(EXAMPLES)).filter((name) => name.endsWith('.yaml')).toSorted();
  const sources = await Promise.all(names.map((name) => readFile(join(EXAMPLES, name), 'utf8')));
  return { ...settingsSchemas(), examples: sources.map((source) => ({ title: titleIn(source), source })) };
}
