import type { Database } from '../database/database.js';
import type { Rating, Trial } from '../database/generated/client.js';

/** A session's answered trials. Prisma's `include` would name each in its query, and fails at about 500. */
export async function storedAnswers(
  database: Database,
  sessionId: string,
): Promise<(Trial & { ratings: Rating[] })[]> {
  const trials = await database.trial.findMany({
    where: { sessionId, answeredAt: { not: null } },
    orderBy: { position: 'asc' },
  });
  const byPosition = new Map(trials.map((trial) => [trial.position, { ...trial, ratings: [] as Rating[] }]));
  // Read second, so that an answer that arrives meanwhile cannot appear without its grades.
  for (const rating of await database.rating.findMany({ where: { sessionId } }))
    byPosition.get(rating.position)?.ratings.push(rating);
  return [...byPosition.values()];
}
