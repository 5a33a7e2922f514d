import type { Statistics } from '#stats';
import type { ScreenedListener } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { readOverrides } from './overrides.js';

function failureOf({ mushraScreening, abchrScreening }: Statistics, code: string): string | null {
  if (abchrScreening) {
    const { audibleControls } = abchrScreening;
    const grades = audibleControls ? 'the audible controls difference grades' : 'difference grades';
    const fails = (audibleControls ?? abchrScreening).wouldExclude.includes(code);
    return fails ? `gave ${grades} that are not significantly below 0` : null;
  }
  return mushraScreening?.listeners.find(({ participant }) => participant === code)?.reason ?? null;
}

export async function screenedListeners(
  database: Database,
  studyId: string,
  { sessions }: CollectedRatings,
  statistics: Statistics,
): Promise<ScreenedListener[]> {
  const codes = new Map(sessions.map(({ id, participant }) => [id, participant]));
  const stored = await database.session.findMany({
    where: { studyId },
    orderBy: { number: 'asc' },
    select: { id: true, number: true, overrides: { orderBy: { id: 'asc' } } },
  });
  return stored.flatMap(({ id, number, overrides }) => {
    const code = codes.get(id);
    if (code === undefined) return [];
    return {
      sessionId: id,
      sessionNumber: number,
      code,
      failure: failureOf(statistics, code),
      leftOut: statistics.listeners.leftOut.find(({ participant }) => participant === code)?.reason ?? null,
      overrides: readOverrides(overrides),
    };
  });
}
