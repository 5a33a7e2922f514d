import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { NotFoundException } from '@nestjs/common';
import type { Response } from 'express';
import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '#base';
import type { EntryFile } from '#study';
import type { Entry } from './entry.js';
import { SEND_OPTIONS } from './requests.js';

type Locate = (sha256: string) => string;

/** Offsets in a plain zip file have 32 bits, and its headers need some of that. */
const MAX_ZIP_BYTES = 4.2e9;

/** Sends the bytes that were uploaded: one file, or a folder as a zip file that is made as it is sent. */
export async function download(
  entry: Entry,
  name: string | undefined,
  locate: Locate,
  response: Response,
): Promise<void> {
  const base = posix.basename(entry.path);
  if (entry.isFolder && name === undefined) {
    if (entry.files.reduce((sum, { bytes }) => sum + bytes, 0) > MAX_ZIP_BYTES)
      throw new InputError('This folder is too large for a zip file.', 'Download its files one by one.');
    // The pipeline ends the response if the browser leaves or a file fails.
    return pipeline(zipped(entry.files, locate), response.attachment(`${base}.zip`)).catch(() => undefined);
  }
  const file = entry.files.find((each) => name === undefined || each.name === name);
  if (!file) throw new NotFoundException('The entry has no such file.');
  const extension = posix.extname(file.name);
  response.attachment(name ?? (base.endsWith(extension) ? base : base + extension));
  // By its extension, an uploaded file could pass for one of the server's own scripts.
  response.type('application/octet-stream');
  response.sendFile(locate(file.sha256), SEND_OPTIONS);
}

async function* zipped(files: EntryFile[], locate: Locate): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const { name, sha256 } of files) {
    const member = new ZipPassThrough(name);
    zip.add(member);
    for await (const chunk of createReadStream(locate(sha256))) {
      member.push(chunk);
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
