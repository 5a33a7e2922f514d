import { NotFoundException } from '@nestjs/common';
import { z } from 'zod';
import { libraryEntrySchema } from '#study';

/** The stored form of what is no column of its own. */
export const contentsSchema = libraryEntrySchema
  .omit({ id: true, path: true, kind: true, origin: true, licence: true, studies: true })
  .extend({ format: z.literal(1).default(1) });

export type EntryDraft = Omit<z.infer<typeof libraryEntrySchema>, 'id' | 'studies'> & {
  cacheKey: string | null;
};
export type Entry = EntryDraft & { id: string };

/** A file that is yet to move into the library. */
export interface LooseFile {
  sha256: string;
  location: string;
}

/** An entry as a task gets it: with the place of each file on the disk. */
export type PlacedEntry = Pick<Entry, 'id' | 'path' | 'kind' | 'options' | 'isFolder'> & {
  files: { name: string; location: string }[];
};

export function entryIn<Each extends { id: string }>(entries: Each[], id: string): Each {
  const entry = entries.find((each) => each.id === id);
  if (!entry) throw new NotFoundException('The library has no such entry.');
  return entry;
}
