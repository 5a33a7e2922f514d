import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError } from '#base';
import { writeFileAtomically } from '#formats';

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** Audio is named by the hash of its content; a cached result by the hash of what it was made from. */
const SHELVES = ['files', 'cache'] as const;
type Shelf = (typeof SHELVES)[number];

const STAGING = 'staging-';
/** A command may be at work beside the server, but not for so long. */
const ABANDONED_AFTER_MS = 24 * 3_600_000;

export const storedFilePath = (dataFolder: string, hash: string): string =>
  join(resolve(dataFolder), 'files', hash);

/** The library's files are apart from the store, because they can be deleted. */
export const libraryFilePath = (dataFolder: string, hash: string): string =>
  join(resolve(dataFolder), 'library', hash);

/** Reads a data folder's store and collects additions beside it, which join it only if the whole task succeeds. */
export class FileStore {
  private constructor(
    private readonly dataFolder: string,
    private readonly staging: string,
  ) {}

  /** `stagingFolder` is on the data folder's disk. A process that may be killed names one that is cleared after it. */
  static async change<T>(
    dataFolder: string,
    task: (store: FileStore) => Promise<T>,
    stagingFolder = dataFolder,
  ): Promise<T> {
    const store = new FileStore(resolve(dataFolder), join(resolve(stagingFolder), STAGING + randomUUID()));
    const firstCreated = await mkdir(store.staging, { recursive: true }).catch((error: Error) => {
      const remedy = 'Name a folder that you may write to, with --data.';
      throw new InputError(`The data folder cannot be written (${error.message}).`, remedy, {
        file: dataFolder,
      });
    });
    try {
      for (const shelf of SHELVES) await mkdir(join(store.staging, shelf));
      const result = await task(store);
      await store.commit();
      return result;
    } catch (error) {
      await rm(firstCreated ?? store.staging, { recursive: true, force: true });
      throw error;
    }
  }

  async put(bytes: Uint8Array): Promise<string> {
    const hash = sha256(bytes);
    if (!this.has(hash)) await writeFileAtomically(join(this.staging, 'files', hash), bytes);
    return hash;
  }

  has(hash: string): boolean {
    return existsSync(this.pathOf('files', hash));
  }

  get(hash: string): Promise<Uint8Array> {
    return readFile(this.pathOf('files', hash));
  }

  /** The value last made for `key`, if it still fits `schema`; otherwise makes and keeps it. */
  async cached<T>(key: unknown, schema: z.ZodType<T>, make: () => Promise<T>): Promise<T> {
    const name = sha256(JSON.stringify(key));
    const stored: unknown = await readFile(this.pathOf('cache', name), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined);
    const known = schema.safeParse(stored);
    if (known.success) return known.data;
    const value = await make();
    await writeFileAtomically(join(this.staging, 'cache', name), Buffer.from(JSON.stringify(value)));
    return value;
  }

  private pathOf(shelf: Shelf, name: string): string {
    const staged = join(this.staging, shelf, name);
    return existsSync(staged) ? staged : join(this.dataFolder, shelf, name);
  }

  private async commit(): Promise<void> {
    for (const shelf of SHELVES) {
      await mkdir(join(this.dataFolder, shelf), { recursive: true });
      for (const name of await readdir(join(this.staging, shelf))) {
        await rename(join(this.staging, shelf, name), join(this.dataFolder, shelf, name));
      }
    }
    await rm(this.staging, { recursive: true });
  }
}

/** Removes what a command left that was killed while it prepared a study. */
export async function removeAbandonedStaging(dataFolder: string): Promise<void> {
  for (const name of (await readdir(dataFolder)).filter((each) => each.startsWith(STAGING))) {
    const path = join(dataFolder, name);
    const found = await stat(path).catch(() => null);
    if (found && Date.now() - found.mtimeMs > ABANDONED_AFTER_MS)
      await rm(path, { recursive: true, force: true });
  }
}

export const storeBytes = (dataFolder: string, bytes: Uint8Array): Promise<string> =>
  FileStore.change(dataFolder, (store) => store.put(bytes));
