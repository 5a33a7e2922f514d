import type { Statistics } from '#stats';
import type { CollectedRatings } from '../collect-ratings.js';
import { participantColumn, simulatedColumn } from './columns.js';
import { type Sheet, sheetOf } from './sheet.js';

export function participantSheet(
  { sessions, simulated }: CollectedRatings,
  { listeners }: Statistics,
): Sheet {
  const causes = new Map(listeners.leftOut.map(({ participant, cause }) => [participant, cause]));
  return sheetOf<CollectedRatings['sessions'][number]>(
    'participants',
    'One row a participant.',
    [
      participantColumn,
      {
        name: 'left_out',
        description: 'Empty if the analysis includes the participant; else the cause. The report says more.',
        cell: ({ participant }) => causes.get(participant) ?? null,
      },
      simulatedColumn(simulated),
    ],
    sessions,
  );
}
