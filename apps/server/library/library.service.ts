import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { ConflictException, Injectable } from '@nestjs/common';
import { hashSchema, type LibraryEntry, libraryEntrySchema } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { inTurn } from '../database/locks.js';
import { JobsService } from '../jobs/jobs.service.js';
import { libraryFilePath } from '../store/file-store.js';
import { namesIn } from '../store/names-in.js';
import { readPrepared } from '../studies/study-records.js';
import {
  contentsSchema,
  type Entry,
  type EntryDraft,
  entryIn,
  type LooseFile,
  type PlacedEntry,
} from './entry.js';
import { furtherPathsOf } from './kinds.js';
import { freePath, requireFree } from './paths.js';

function rowOf(draft: EntryDraft) {
  const { path, kind, origin, licence, cacheKey } = draft;
  return { path, kind, origin, licence, cacheKey, contents: JSON.stringify(contentsSchema.parse(draft)) };
}

/** The entries and their files. A file is in place before a row names it, and goes after the last row that did. */
@Injectable()
export class LibraryService {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobsService,
    private readonly console: ConsoleGateway,
  ) {}

  async entries(id?: string): Promise<Entry[]> {
    const rows = await this.database.libraryEntry.findMany({ where: { id }, orderBy: { path: 'asc' } });
    return rows.map(({ contents, createdAt: _, ...row }) => ({
      ...row,
      ...contentsSchema.parse(JSON.parse(contents)),
    }));
  }

  async entry(id: string): Promise<Entry> {
    return entryIn(await this.entries(id), id);
  }

  async views(id?: string): Promise<LibraryEntry[]> {
    const rows = await this.database.study.findMany({
      where: { entries: { some: { id } } },
      select: { id: true, prepared: true, entries: { select: { id: true } } },
    });
    const studies = rows.map((row) => ({ ...row, title: readPrepared(row).study.title }));
    return (await this.entries(id)).map((entry) =>
      libraryEntrySchema.parse({
        ...entry,
        studies: studies.filter(({ entries }) => entries.some((each) => each.id === entry.id)),
      }),
    );
  }

  async view(id: string): Promise<LibraryEntry> {
    return entryIn(await this.views(id), id);
  }

  locationOf(sha256: string): string {
    return libraryFilePath(this.database.folder, sha256);
  }

  placed(entries: Entry[]): PlacedEntry[] {
    return entries.map(({ id, path, kind, options, isFolder, files }) => {
      const located = files.map(({ name, sha256 }) => ({ name, location: this.locationOf(sha256) }));
      return { id, path, kind, options, isFolder, files: located };
    });
  }

  /** With `renumber`, a name that is taken gets a number and is not refused. */
  add(draft: EntryDraft, loose: LooseFile[], { renumber = false } = {}): Promise<Entry> {
    return this.change(async (entries) => {
      const taken = entries.map(({ path }) => path);
      const path = renumber ? freePath(draft.path, taken) : draft.path;
      requireFree(path, taken);
      await this.shelve(loose);
      const { id } = await this.database.libraryEntry.create({ data: rowOf({ ...draft, path }) });
      return { ...draft, path, id };
    });
  }

  update(id: string, part: Partial<EntryDraft>, loose: LooseFile[] = []): Promise<void> {
    return this.change(async (entries) => {
      const entry = entryIn(entries, id);
      const next = { ...entry, ...part };
      if (next.path !== entry.path) {
        await this.requireUnused(entry, entries, 'renamed');
        requireFree(
          next.path,
          entries.flatMap((each) => (each === entry ? [] : each.path)),
        );
      }
      await this.shelve(loose);
      await this.database.libraryEntry.update({ where: { id }, data: rowOf(next) });
      await this.sweep();
    });
  }

  remove(id: string): Promise<void> {
    return this.change(async (entries) => {
      await this.requireUnused(entryIn(entries, id), entries, 'deleted');
      await this.database.libraryEntry.delete({ where: { id } });
      await this.sweep();
    });
  }

  /** Removes the files that a crash has left without an entry. */
  tidy(): Promise<void> {
    return this.change(() => this.sweep());
  }

  /** Changes take turns with each other and with backups, which must find every file that their rows name. */
  private async change<T>(task: (entries: Entry[]) => Promise<T>): Promise<T> {
    const result = await inTurn(this.database.folder, async () => task(await this.entries()));
    this.console.changed('library');
    return result;
  }

  private async requireUnused({ id, path }: Entry, entries: Entry[], verb: string): Promise<void> {
    const job = this.jobs.needing(id);
    const users = [
      ...(await this.view(id)).studies.map((study) => `the study "${study.title}" (${study.id})`),
      ...entries
        .filter((each) => furtherPathsOf(each).includes(path))
        .map((each) => `the entry ${each.path}`),
      ...(job === undefined ? [] : [`the unfinished job "${job}"`]),
    ];
    if (users.length > 0)
      throw new ConflictException(`${path} cannot be ${verb}, because it is used by ${users.join(' and ')}.`);
  }

  private async shelve(loose: LooseFile[]): Promise<void> {
    await mkdir(this.locationOf(''), { recursive: true });
    for (const { sha256, location } of loose)
      if (!existsSync(this.locationOf(sha256))) await rename(location, this.locationOf(sha256));
  }

  private async sweep(): Promise<void> {
    const hashesOf = ({ files, pages }: Entry) => [
      ...files.map(({ sha256 }) => sha256),
      ...Object.values(pages),
    ];
    const named = new Set((await this.entries()).flatMap(hashesOf));
    for (const name of await namesIn(this.locationOf('')))
      if (hashSchema.safeParse(name).success && !named.has(name)) await rm(this.locationOf(name));
  }
}
