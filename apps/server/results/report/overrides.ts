import type { Override } from '#stats';
import { overrideCreateSchema, type ScreenedListener } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';

export const readOverrides = (rows: unknown[]): ScreenedListener['overrides'] =>
  rows.map((row) => overrideCreateSchema.parse(row));

/** The decisions in force, under these ratings' codes. They are stored by session, since codes are drawn anew. */
export async function loadOverrides(
  database: Database,
  { sessions }: CollectedRatings,
): Promise<Required<Override>[]> {
  const overrides: Required<Override>[] = [];
  for (const { id: sessionId, participant } of sessions) {
    const rows = await database.override.findMany({ where: { sessionId }, orderBy: { id: 'desc' }, take: 1 });
    for (const { decision, reason } of readOverrides(rows)) {
      if (decision !== 'rule') overrides.push({ participant, decision, reason });
    }
  }
  return overrides;
}
