import { parse } from 'node:path';
import type { Database } from '../database/database.js';
import type { StudyFile } from '../preparation/prepare-study.js';
import { type PreparedStudy, preparedStudySchema } from '../preparation/prepared-study.js';
import { sha256 } from '../store/file-store.js';

const MOST_KEPT = 16;
const kept = new Map<string, PreparedStudy>();

/** All sessions of a study share one object, which nobody may change. */
export function readPrepared({ prepared: text }: { prepared: string }): PreparedStudy {
  const prepared = kept.get(text) ?? preparedStudySchema.parse(JSON.parse(text));
  kept.set(text, prepared);
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return prepared;
}

/** What was measured of the stimuli later on is left out, so that an unchanged study keeps its id after an update. */
function digestOf({ study, stimuli }: PreparedStudy): string {
  return sha256(JSON.stringify([study, stimuli.map(({ aWeightedDb: _, ...rest }) => rest)]));
}

function slugOf(path: string): string {
  const letters = parse(path).name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (
    letters
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || 'study'
  );
}

function rowOf(source: string, prepared: PreparedStudy) {
  const connectOrCreate = prepared.materials.map(
    ({ hash, kind, name, simulated, sampleRateHz, length, origin }) => ({
      where: { hash },
      create: { hash, kind, name, simulated, sampleRateHz, length, origin: JSON.stringify(origin) },
    }),
  );
  return {
    digest: digestOf(prepared),
    source,
    prepared: JSON.stringify(prepared),
    materials: { connectOrCreate },
  };
}

/**
 * Stores a prepared study under its file's name and returns its id. The same study again changes nothing. A changed
 * one replaces its namesake only if that has the same title and no session; otherwise it becomes `name-2`, and so on.
 */
export async function saveStudy(
  database: Database,
  file: Pick<StudyFile, 'path' | 'source'>,
  prepared: PreparedStudy,
): Promise<string> {
  const digest = digestOf(prepared);
  const slug = slugOf(file.path);
  return database.$transaction(async (tables) => {
    const namesakes = await tables.study.findMany({ where: { id: { startsWith: slug } } });
    const same = namesakes.find((row) => row.digest === digest);
    if (same) return same.id;

    const isTaken = (id: string): boolean =>
      namesakes.some(
        (row) => row.id === id && (row.frozenAt || readPrepared(row).study.title !== prepared.study.title),
      );
    let id = slug;
    for (let version = 2; isTaken(id); version++) id = `${slug}-${version}`;

    await tables.study.deleteMany({ where: { id } });
    await tables.study.create({ data: { id, ...rowOf(file.source, prepared) } });
    return id;
  });
}

/** The same for a draft, which replaces only the study that it was opened from, and that only if it is not frozen. */
export async function saveDraftedStudy(
  database: Database,
  file: Pick<StudyFile, 'path' | 'source'>,
  prepared: PreparedStudy,
  replaces: string | null,
): Promise<string> {
  const data = rowOf(file.source, prepared);
  const slug = slugOf(file.path);
  return database.$transaction(async (tables) => {
    const rows = await tables.study.findMany({ select: { id: true, frozenAt: true } });
    const own = rows.find((row) => row.id === replaces && !row.frozenAt);
    if (own) {
      await tables.study.update({ where: { id: own.id }, data: { materials: { set: [] } } });
      return (await tables.study.update({ where: { id: own.id }, data })).id;
    }
    let id = slug;
    for (let version = 2; rows.some((row) => row.id === id); version++) id = `${slug}-${version}`;
    return (await tables.study.create({ data: { id, ...data } })).id;
  });
}
