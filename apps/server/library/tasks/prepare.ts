import { operations } from '#operations';
import { parseStudy } from '#study';
import type { TaskContext } from '../../jobs/messages.js';
import { prepareStudy } from '../../preparation/prepare-study.js';
import type { PreparedStudy } from '../../preparation/prepared-study.js';
import type { PlacedEntry } from '../entry.js';
import { LibraryFiles } from './library-files.js';

interface Input {
  path: string;
  source: string;
  library: PlacedEntry[];
  storeFolder: string;
}

/** Makes the audio of a study whose file names are library paths, and says which entries it took. */
export async function prepare(
  { path, source, library, storeFolder }: Input,
  { folder, progress }: TaskContext,
): Promise<{ prepared: PreparedStudy; entryIds: string[] }> {
  const files = new LibraryFiles(library);
  const file = { path, source, files, ...parseStudy(source, path, operations) };
  const prepared = await prepareStudy(file, storeFolder, (done, total) => progress(done / total), folder);
  return { prepared, entryIds: [...files.used].map(({ id }) => id) };
}
