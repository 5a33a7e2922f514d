import type { LibraryEntry } from '#study/protocol';

const SETS = ['dataset', 'hrirs'];

/** Whether an entry can be given where `kind` is wanted. An HRIR set serves as a dataset, and the other way round. */
export const servesAs = (entry: LibraryEntry, kind: string): boolean =>
  entry.kind === kind || (SETS.includes(kind) && SETS.includes(entry.kind));

export const entriesOf = (entries: LibraryEntry[], kind: string): LibraryEntry[] =>
  entries.filter((entry) => servesAs(entry, kind));
