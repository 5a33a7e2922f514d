import { tUpper } from '../distributions/tails.js';
import { moments } from '../inference/summary.js';
import { ALPHA, tTest } from '../inference/t-test.js';
import type { AbchrScreening } from '../statistics.js';
import { groupBy, type RatingRow } from '../table.js';

/** ITU-R BS.1116-3, attachment 1: are a listener's difference grades, over all their trials, below 0? */
export function screenAbchr(rows: RatingRow[], everyone: string[]): AbchrScreening {
  const byListener = groupBy(rows, (row) => row.participant);
  const listeners = everyone.map((participant) => {
    const grades = new Float64Array((byListener.get(participant) ?? []).map((row) => row.rating));
    const { n, mean, sd } = moments(grades);
    const { t, df } = tTest(grades);
    return { participant, n, mean, sd, t, df, p: t === null || df === null ? null : tUpper(-t, df) };
  });
  // Equal grades have no test, but their sign decides. A single grade decides nothing.
  const failing = listeners.filter(({ mean, sd, p }) =>
    p === null ? sd === 0 && Number(mean) >= 0 : p >= ALPHA,
  );
  return { alpha: ALPHA, excluded: [], wouldExclude: failing.map((each) => each.participant), listeners };
}
