import type { Study } from '#study';
import type { Column } from './sheet.js';

export const participantColumn: Column<{ participant: string }> = {
  name: 'participant',
  description: 'A code drawn for this export alone. It is the same in all of its files.',
  cell: ({ participant }) => participant,
};

/** The columns that say what was rated. */
export function designColumns(
  study: Study,
): Column<{ levels: Record<string, string>; role: string; repetition: number }>[] {
  return [
    ...study.factors.map(({ name, levels }) => ({
      name,
      description:
        `A factor with the levels ${levels.map((level) => `"${level}"`).join(', ')}. ` +
        'Empty for a reference or anchor, unless the factor chooses its trial.',
      cell: (row: { levels: Record<string, string> }) => row.levels[name] ?? null,
    })),
    {
      name: 'role',
      description: 'condition, reference (the hidden one), or the name of an anchor.',
      cell: ({ role }) => role,
    },
    {
      name: 'repetition',
      description: "1 for the participant's first meeting with this trial, and so on.",
      cell: ({ repetition }) => repetition,
    },
  ];
}

export const faultColumn: Column<{ faults: string[] }> = {
  name: 'fault',
  description:
    'Empty, or what went wrong in playback during the trial, with spaces between: ' +
    'no-sound, dropout, ceiling, tracker-silence, station-lost.',
  cell: ({ faults }) => faults.join(' ') || null,
};

export const simulatedColumn = (simulated: boolean): Column<unknown> => ({
  name: 'simulated',
  description: 'true if the listener is simulated, false for a person.',
  cell: () => simulated,
});
