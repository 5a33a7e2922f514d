import { readFile, rename } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { writeFileAtomically } from '#formats';
import { namesIn } from '../store/names-in.js';

/**
 * Who has withdrawn is kept beside the database, so that it outlives a restore: a file each, named by the hash of the
 * participant's random id. It ends in `.pending` until every trace is gone, and then in `.json`.
 */
export const withdrawalsFolder = (dataFolder: string): string => join(resolve(dataFolder), 'withdrawals');

const FILE_NAME = /^([0-9a-f]{64})\.(pending|json)$/;
const recordSchema = z.object({ format: z.literal(1), studyIds: z.array(z.string()) });

export interface Withdrawal {
  hash: string;
  pending: boolean;
}

const pathOf = (dataFolder: string, { hash, pending }: Withdrawal): string =>
  join(withdrawalsFolder(dataFolder), `${hash}.${pending ? 'pending' : 'json'}`);

export async function listWithdrawals(dataFolder: string): Promise<Withdrawal[]> {
  return (await namesIn(withdrawalsFolder(dataFolder))).flatMap((name) => {
    const match = FILE_NAME.exec(name);
    return match ? { hash: match[1], pending: match[2] === 'pending' } : [];
  });
}

export function recordWithdrawal(dataFolder: string, hash: string, studyIds: string[]): Promise<void> {
  const record: z.input<typeof recordSchema> = { format: 1, studyIds };
  return writeFileAtomically(pathOf(dataFolder, { hash, pending: true }), JSON.stringify(record));
}

export async function setPending(dataFolder: string, { hash }: Withdrawal, pending: boolean): Promise<void> {
  await rename(pathOf(dataFolder, { hash, pending: !pending }), pathOf(dataFolder, { hash, pending }));
}

/** Adds those that `to` does not know. */
export async function copyWithdrawals(
  from: string,
  to: string,
  { pending }: { pending: boolean },
): Promise<void> {
  const known = new Set((await listWithdrawals(to)).map(({ hash }) => hash));
  for (const each of await listWithdrawals(from)) {
    if (known.has(each.hash)) continue;
    await writeFileAtomically(pathOf(to, { ...each, pending }), await readFile(pathOf(from, each)));
  }
}

export async function countWithdrawals(dataFolder: string, studyId: string): Promise<number> {
  let count = 0;
  for (const each of await listWithdrawals(dataFolder)) {
    // A withdrawal that is under way may change its name meanwhile.
    const text = await readFile(pathOf(dataFolder, each), 'utf8').catch(() =>
      readFile(pathOf(dataFolder, { ...each, pending: !each.pending }), 'utf8'),
    );
    if (recordSchema.parse(JSON.parse(text)).studyIds.includes(studyId)) count++;
  }
  return count;
}
