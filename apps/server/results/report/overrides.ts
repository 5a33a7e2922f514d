import { analyse, type RatingTable, type Statistics } from '#stats';
import type { Override } from '#stats/report';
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

/** Everyone is screened, so that one listener's override changes no other's verdict; then those who stay are analysed. */
export function analyseWithOverrides(table: RatingTable, notes: string[], overrides: Override[]): Statistics {
  const screened = analyse(table, { notes });
  if (overrides.length === 0) return screened;
  const overridden = new Set(overrides.map(({ participant }) => participant));
  const excluded = [
    ...screened.listeners.leftOut.filter(
      ({ participant, cause }) => cause === 'screening' && !overridden.has(participant),
    ),
    ...overrides
      .filter(({ decision }) => decision === 'exclude')
      .map(({ participant }) => ({
        participant,
        cause: 'screening' as const,
        reason: 'was excluded by the experimenter',
      })),
  ];
  const gone = new Set(excluded.map(({ participant }) => participant));
  const rows = table.rows.filter(({ participant }) => !gone.has(participant));
  const rest = analyse({ ...table, rows }, { exclude: false });
  return {
    ...rest,
    listeners: {
      ...rest.listeners,
      total: screened.listeners.total,
      leftOut: [...excluded, ...rest.listeners.leftOut],
    },
    mushraScreening: screened.mushraScreening,
    abchrScreening: screened.abchrScreening,
    notes: [
      ...notes,
      ...excluded.map(({ participant, reason }) => `${participant} is left out: this listener ${reason}.`),
      ...overrides.flatMap(({ participant, decision }) =>
        decision === 'include' ? `The experimenter has exempted ${participant} from the screening.` : [],
      ),
      // The second run's own screening is not the one that is reported.
      ...rest.notes.filter((note) => !note.startsWith('Screening would exclude')),
    ],
  };
}
