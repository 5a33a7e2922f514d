import { type CueFinding, readBrirSet } from '#formats';
import { handlerOf } from '#operations/files';
import type { EntryFindings } from '#study';
import type { TaskContext } from '../../jobs/messages.js';
import type { PlacedEntry } from '../entry.js';
import { isMaterialKind } from '../kinds.js';
import { LibraryFiles } from './library-files.js';
import { overviewOf } from './overview.js';
import { writePages, type WrittenPages } from './pages.js';

/** Reads an entry whole, checks its angles and draws its overview. */
export async function examine(
  { entry, library }: { entry: PlacedEntry; library: PlacedEntry[] },
  { folder }: TaskContext,
): Promise<EntryFindings & WrittenPages> {
  const { path, kind } = entry;
  if (!isMaterialKind(kind)) return { facts: null, warnings: [], cues: null, pages: {}, loose: [] };
  const files = new LibraryFiles([entry, ...library]);
  const warnings: string[] = [];
  let cues: CueFinding | undefined;
  const more = {
    takesMono: true,
    warn: (message: string) => void warnings.push(message.replace(`${path}: `, '')),
    onCues: (found: CueFinding) => void (cues = found),
  };
  const material = await files.read(path, kind, more);
  if (kind === 'hrirs' && !cues) {
    // The cues are those of its horizontal plane, which is what it has to offer as a dataset.
    const [, options] = files.open(path, 'dataset');
    await readBrirSet(path, { ...options, onCues: more.onCues });
  }
  return {
    facts: handlerOf(kind).summarise(material),
    warnings,
    cues: cues && cues.timeDifferences.length > 1 ? verdictOf(cues) : null,
    ...(await writePages(folder, { overview: overviewOf(material, cues) })),
  };
}

const verdictOf = ({ frontYawDeg, problem, fixes }: CueFinding): EntryFindings['cues'] => ({
  confirmed: problem === null && frontYawDeg !== null,
  problem,
  fixes,
});
