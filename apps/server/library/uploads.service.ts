import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm, statfs } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import { InputError } from '#base';
import { replaceFile } from '#formats';
import { type EntryFile, fitName } from '#study';
import { scratchPath } from '../jobs/run-task.js';
import { Settings } from '../settings.js';
import type { LooseFile } from './entry.js';

export type ReceivedFile = EntryFile & LooseFile & { id: string };

const KEPT_MS = 24 * 3_600_000;
/** Ratings must still find room. */
const SPARE_BYTES = 2 ** 28;

/** Files that have arrived and are no entry yet. On the disk they have names of our own. */
@Injectable()
export class UploadsService {
  private readonly received = new Map<string, ReceivedFile>();

  constructor(private readonly settings: Settings) {}

  /** Nothing stays of a stream that breaks. */
  async receive(givenName: string, stream: Readable, announcedBytes = 0): Promise<ReceivedFile> {
    const [id, name, hash] = [randomUUID(), fitName(givenName), createHash('sha256')];
    const location = scratchPath(this.settings.dataFolder, 'uploads', id);
    let bytes = 0;
    async function* counted(chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) {
        hash.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
    }
    try {
      await this.requireRoom(announcedBytes);
      await replaceFile(location, (draft) =>
        pipeline(stream, counted, createWriteStream(draft, { flags: 'r+' })),
      );
    } catch (error) {
      if (error instanceof InputError) throw new InputError(error.problem, error.remedy, { file: name });
      throw stream.readableAborted ? new InputError('It broke off.', 'Add it again.', { file: name }) : error;
    }
    this.received.set(id, { id, name, bytes, sha256: hash.digest('hex'), location });
    setTimeout(() => this.discard(id).catch(() => undefined), KEPT_MS).unref();
    return this.get(id);
  }

  get(id: string): ReceivedFile {
    const file = this.received.get(id);
    if (!file) throw new InputError('The server no longer has this upload.', 'Add the file again.');
    return file;
  }

  async discard(id: string): Promise<void> {
    const file = this.received.get(id);
    this.received.delete(id);
    if (file) await rm(file.location, { force: true });
  }

  private async requireRoom(bytes: number): Promise<void> {
    const { bavail, bsize } = await statfs(this.settings.dataFolder);
    if (bytes + SPARE_BYTES > bavail * bsize)
      throw new InputError("The server's disk has no room for it.", 'Free some space there.');
  }
}
