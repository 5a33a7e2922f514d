import { z } from 'zod';
import type { Database } from '../database/database.js';
import type { Prisma } from '../database/generated/client.js';

export const readFaults = (row: { faults: string }): string[] =>
  z.array(z.string()).parse(JSON.parse(row.faults));

export const joinFaults = (...lists: string[][]): string[] => [...new Set(lists.flat())].toSorted();

/** What went wrong in the trials of some sessions, from the trials' own rows and from all their takes. */
export async function loadFaults(
  database: Database,
  session: Prisma.SessionWhereInput,
): Promise<(sessionId: string, position: number) => string[]> {
  const query = {
    where: { session, faults: { not: '[]' } },
    select: { sessionId: true, position: true, faults: true },
  };
  const faults = new Map<string, string[]>();
  for (const row of [...(await database.trial.findMany(query)), ...(await database.take.findMany(query))]) {
    const key = `${row.sessionId} ${row.position}`;
    faults.set(key, joinFaults(faults.get(key) ?? [], readFaults(row)));
  }
  return (sessionId, position) => faults.get(`${sessionId} ${position}`) ?? [];
}

/** Call it within a transaction, since it reads before it writes. */
export async function addFaults(takes: Database['take'], trialId: string, added: string[]): Promise<void> {
  const take =
    added.length > 0 ? await takes.findUnique({ where: { trialId }, select: { faults: true } }) : null;
  if (take)
    await takes.update({
      where: { trialId },
      data: { faults: JSON.stringify(joinFaults(readFaults(take), added)) },
    });
}
