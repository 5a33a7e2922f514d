import type { Statistics } from '../../statistics.js';

/** Who was left out, by what decided it. */
export function leftOutBy({ listeners, overrides }: Statistics) {
  const barred = new Set(
    overrides.filter(({ decision }) => decision === 'exclude').map((each) => each.participant),
  );
  const named = (by: string): string[] =>
    listeners.leftOut
      .filter(({ participant, cause }) => (barred.has(participant) ? 'experimenter' : cause) === by)
      .map((each) => each.participant);
  return {
    screening: named('screening'),
    experimenter: named('experimenter'),
    incomplete: named('incomplete'),
    subset: named('subset'),
  };
}
