import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { hashOfFile } from '#formats';
import { type ServerAccess, messageOf } from '#playback';
import { stationFilePath } from '#study/protocol';

export function defaultCacheFolder(): string {
  const caches = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache');
  return join(caches, 'auralab', 'station');
}

export const shortHash = (hash: string): string => hash.slice(0, 12);

/** A file of the server, piece by piece. It ends in an error unless the whole has the SHA-256 that names it. */
export async function* download(
  server: ServerAccess,
  hash: string,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const digest = createHash('sha256');
  try {
    const response = await fetch(new URL(stationFilePath(hash), server.serverUrl), {
      headers: { authorization: `Bearer ${server.token}` },
      signal,
    });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    for await (const piece of response.body) {
      digest.update(piece);
      yield piece;
    }
  } catch (error) {
    const why = messageOf(error instanceof Error && error.cause ? error.cause : error);
    throw new Error(`The station could not fetch the audio file ${shortHash(hash)}: ${why}.`, {
      cause: error,
    });
  }
  if (digest.digest('hex') !== hash)
    throw new Error(
      `The audio file ${shortHash(hash)} arrived damaged: its checksum is wrong. Check the server's disk.`,
    );
}

/** The server's files on this machine's disk, each under its hash. Several stations may share the folder. */
export class FileCache {
  private readonly pending = new Map<string, Promise<void>>();
  private readonly closing = new AbortController();

  constructor(
    readonly folder: string,
    private readonly server: ServerAccess,
  ) {}

  /** Resolves once an intact copy lies in the folder. */
  ensure(hash: string): Promise<void> {
    const done = this.pending.get(hash) ?? this.checkOrFetch(hash).finally(() => this.pending.delete(hash));
    this.pending.set(hash, done);
    return done;
  }

  close(): void {
    this.closing.abort();
  }

  private async checkOrFetch(hash: string): Promise<void> {
    const path = join(this.folder, hash);
    if ((await hashOfFile(path).catch(() => null)) === hash) return;
    const partial = `${path}.${randomUUID()}.part`;
    try {
      await mkdir(this.folder, { recursive: true });
      await pipeline(download(this.server, hash, this.closing.signal), createWriteStream(partial));
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      if (!(error instanceof Error && 'syscall' in error)) throw error;
      throw new Error(
        `The station cannot write to its cache: ${error.message}. Free some space, or use --cache.`,
        {
          cause: error,
        },
      );
    }
  }
}
