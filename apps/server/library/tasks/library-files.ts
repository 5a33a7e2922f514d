import { copyFileSync, linkSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, type MaterialKind } from '#base';
import type { Material } from '#operations';
import { handlerOf, type Warn } from '#operations/files';
import { furtherFiles, type StudyFiles } from '../../preparation/study-files.js';
import type { PlacedEntry } from '../entry.js';
import { optionsAs } from '../kinds.js';

/**
 * The library as files, for a task. An entry that is asked for is linked into the task's working directory under its
 * library path, so that readers find the names that they expect, and their messages name what the user knows.
 * A name is only ever compared with those of the entries: nothing else can be reached.
 */
export class LibraryFiles implements StudyFiles {
  readonly used = new Set<PlacedEntry>();

  constructor(private readonly entries: PlacedEntry[]) {}

  locate(file: string): string {
    const entry = this.find(file);
    if (this.used.has(entry)) return entry.path;
    for (const { name, location } of entry.files)
      link(location, entry.isFolder ? join(entry.path, name) : entry.path);
    this.used.add(entry);
    return entry.path;
  }

  optionsOf(file: string, kind: MaterialKind): Record<string, unknown> {
    return optionsAs(this.find(file), kind);
  }

  /** The path and the options to read an entry with, its further files being in place. */
  open(file: string, kind: MaterialKind): [path: string, options: Record<string, unknown>] {
    const options = this.optionsOf(file, kind);
    const further = furtherFiles(kind, options).map(([name, path]) => [name, this.locate(path)]);
    return [this.locate(file), { ...options, ...Object.fromEntries(further) }];
  }

  read(file: string, kind: MaterialKind, more: { takesMono?: boolean; warn: Warn }): Promise<Material> {
    const [path, options] = this.open(file, kind);
    return handlerOf(kind).read(path, { ...options, ...more });
  }

  private find(file: string): PlacedEntry {
    const wanted = file
      .normalize()
      .replaceAll('\\', '/')
      .replace(/^\.\/|\/$/g, '');
    const entry = this.entries.find(({ path }) => path === wanted);
    if (entry) return entry;
    const last = wanted.split('/').at(-1)?.toLowerCase() ?? '';
    const similar = this.entries.find(({ path }) => last !== '' && path.toLowerCase().includes(last));
    const remedy = similar
      ? `Did you mean ${similar.path}?`
      : 'Add the file there, and use its name in the library.';
    throw new InputError('The library has no such entry.', remedy, { file });
  }
}

function link(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    linkSync(from, to);
  } catch {
    // Some disks have no hard links.
    copyFileSync(from, to);
  }
}
