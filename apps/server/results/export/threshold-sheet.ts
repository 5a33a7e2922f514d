import type { Statistics } from '#stats';
import type { CollectedRatings } from '../collect-ratings.js';
import { designColumns, participantColumn, simulatedColumn } from './columns.js';
import { type Sheet, sheetOf } from './sheet.js';

/** None unless the method is adaptive. */
export function thresholdSheets(
  { prepared: { study }, simulated }: CollectedRatings,
  { adaptive }: Statistics,
): Sheet[] {
  if (!adaptive) return [];
  const { factor, unit, mean, tracks } = adaptive;
  const others = { ...study, factors: study.factors.filter(({ name }) => name !== factor) };
  const rows = tracks.map((track) => ({ ...track, role: 'condition' }));
  const sheet = sheetOf<(typeof rows)[number]>(
    'thresholds',
    'One row an adaptive track.',
    [
      participantColumn,
      ...designColumns(others),
      {
        name: 'rating',
        description: `What the analysis uses: the threshold${mean === 'geometric' ? '’s logarithm to base 10' : ''}.`,
        cell: ({ score }) => score,
      },
      {
        name: 'threshold',
        description: `The ${mean} mean of ${unit === 'value' ? '' : 'the place, from 1, among the levels of '}"${factor}" at the reversals that count. Empty if they are too few.`,
        cell: ({ threshold }) => threshold,
      },
      { name: 'trials', description: 'The length of the track.', cell: ({ path }) => path.length },
      {
        name: 'reversals',
        description: 'How many it had in all.',
        cell: ({ reversals }) => reversals.length,
      },
      {
        name: 'complete',
        description: 'true if it reached its last reversal.',
        cell: ({ complete }) => complete,
      },
      {
        name: 'at_limit',
        description: 'true if it met an end of the range of levels, beyond which the threshold may lie.',
        cell: ({ atLimit }) => atLimit,
      },
      simulatedColumn(simulated),
    ],
    rows,
  );
  return [sheet];
}
