import { z } from 'zod';
import type { Database } from '../database/database.js';
import type { Prisma } from '../database/generated/client.js';

export const readFaults = (row: { faults: string }): string[] =>
  z.array(z.string()).parse(JSON.parse(row.faults));

export const joinFaults = (...lists: string[][]): string[] => [...new Set(lists.flat())].toSorted();

export type FaultsAt = (sessionId: string, position: number) => string[];

/** What went wrong in the trials of some sessions, from the trials' own rows and from all their takes. */
export async function loadFaults(database: Database, session: Prisma.SessionWhereInput): Promise<FaultsAt> {
  const query = {
    where: { session, faults: { not: '[]' } },
    select: { sessionId: true, position: true, faults: true },
  };
  const bySession = new Map<string, Map<number, string[]>>();
  for (const row of [...(await database.trial.findMany(query)), ...(await database.take.findMany(query))]) {
    const faults = bySession.get(row.sessionId) ?? new Map<number, string[]>();
    faults.set(row.position, joinFaults(faults.get(row.position) ?? [], readFaults(row)));
    bySession.set(row.sessionId, faults);
  }
  return (sessionId, position) => bySession.get(sessionId)?.get(position) ?? [];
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
