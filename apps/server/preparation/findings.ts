import { type Entry, OPEN_REFERENCE } from '#study';
import type { PreparedStudy } from './prepared-study.js';

const nameOf = ({ role, levels }: Entry): string =>
  role === 'condition'
    ? `the condition ${Object.entries(levels)
        .map((pair) => pair.join(' = '))
        .join(', ')}`.trim()
    : `the ${role}`;

/** Mistakes that show only once the audio is made. */
export function findings({
  study,
  stimuli,
  materials,
}: Pick<PreparedStudy, 'study' | 'stimuli' | 'materials'>): string[] {
  const found = materials.flatMap(({ warnings }) => warnings);
  for (const trial of study.trials) {
    const seen = new Map<string, Entry>();
    for (const entry of trial.filter(({ role }) => role !== OPEN_REFERENCE)) {
      const key = JSON.stringify(stimuli[entry.stimulus].sources);
      const twin = seen.get(key);
      if (twin)
        found.push(
          `In one trial, ${nameOf(entry)} is the same audio as ${nameOf(twin)}. Change one, unless that is intended.`,
        );
      else seen.set(key, entry);
    }
  }
  for (const { kind, name, count, origin } of materials) {
    if (kind === 'brir' && count === 1 && 'files' in origin) {
      found.push(
        `${name} has one orientation, so its sound will not follow the head. Use a set with more to track it.`,
      );
    }
  }
  return [...new Set(found)];
}
