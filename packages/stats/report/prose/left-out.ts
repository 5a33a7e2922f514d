import type { Statistics } from '../../statistics.js';
import type { Override } from '../about.js';

/** Who was left out, by what decided it. */
export function leftOutBy({ listeners }: Statistics, overrides: Override[]) {
  const barred = new Set(
    overrides.filter(({ decision }) => decision === 'exclude').map((each) => each.participant),
  );
  const groups = {
    screening: new Array<string>(),
    experimenter: new Array<string>(),
    subset: new Array<string>(),
    incomplete: new Array<string>(),
  };
  for (const { participant, cause } of listeners.leftOut) {
    groups[barred.has(participant) ? 'experimenter' : cause].push(participant);
  }
  return groups;
}
