import { type Cell, isCondition } from '../design/cells.js';
import { isSelected } from '../design/selection.js';
import { tUpper } from '../distributions/tails.js';
import { moments, sum } from '../inference/summary.js';
import { ALPHA, tTest } from '../inference/t-test.js';
import type { AbchrScreening, DiscriminationTests, Selection } from '../statistics.js';
import { groupBy } from '../table.js';

/** A condition with a mean difference grade this low is heard by all, and tells no listeners apart. */
const EASY_GRADE = -2;

const isEasy = ({ rows }: Cell): boolean => sum(rows.map((row) => row.rating)) / rows.length <= EASY_GRADE;
const namesOf = (cells: Cell[]) => cells.map((cell) => cell.levels);

/** ITU-R BS.1116-3, attachment 1: are a listener's difference grades of these conditions below 0? */
function discrimination(cells: Cell[], everyone: string[]): DiscriminationTests {
  const byListener = groupBy(
    cells.flatMap((cell) => cell.rows),
    (row) => row.participant,
  );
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
  return { wouldExclude: failing.map((each) => each.participant), listeners };
}

export function screenAbchr(cells: Cell[], everyone: string[], audible: Selection[]): AbchrScreening {
  const all = discrimination(cells, everyone);
  const easy = cells.filter(isEasy);
  const controls = cells.filter(
    (cell) => isCondition(cell) && audible.some((each) => isSelected(cell, each)),
  );
  return {
    alpha: ALPHA,
    excluded: [],
    applied: false,
    ...all,
    withoutEasyItems: {
      easyItems: namesOf(easy),
      ...(easy.length === 0
        ? all
        : discrimination(
            cells.filter((cell) => !isEasy(cell)),
            everyone,
          )),
    },
    audibleControls:
      audible.length === 0 ? null : { conditions: namesOf(controls), ...discrimination(controls, everyone) },
  };
}
