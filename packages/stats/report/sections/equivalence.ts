import type { Interval } from '../../statistics.js';
import { counted } from '../../wording.js';
import {
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { namedComparisons } from '../follow-up/comparisons.js';
import { fixed, isSignificant } from '../format.js';
import { type Content, markup, paragraph } from '../html.js';
import { ciClause, MOST_SPELT, tClause } from '../prose/apa.js';
import type { View } from '../view.js';

export function equivalenceSection(view: View): Content {
  const { equivalence } = view.statistics;
  if (!equivalence) return null;
  const { bound, size } = equivalence;
  if (size === 0)
    return paragraph('There is no equivalence test: it needs two listeners whose differences vary.');
  const { decimals } = view.scale;
  const tests = namedComparisons(view, equivalence.tests).map(({ test, name, sign }) => {
    const { meanDiff, ci90 } = test;
    const turned = ci90 && ([-ci90[1], -ci90[0]] satisfies Interval);
    return { ...test, name, meanDiff: meanDiff && sign * meanDiff, ci90: sign < 0 ? turned : ci90 };
  });
  const shown = tests.filter((test) => isSignificant(view.adjusted(test)));
  const spelt = shown.length > MOST_SPELT ? [] : shown;
  const sentences = [
    `Two one-sided t-tests (TOST) with bounds of ±${bound} and ${view.correction}’s correction showed equivalence for ${shown.length} of ${counted(size, 'comparison')}.`,
    ...spelt.map(
      (test) =>
        markup`The difference “${test.name}” of ${fixed(test.meanDiff, decimals)} lay within the bounds${ciClause(test.ci90, decimals, 90)}, ${tClause(test.t, test.df, view.adjusted(test))}.`,
    ),
    shown.length < size && `Where it was not shown, a difference of ${bound} or more cannot be ruled out.`,
  ];
  return [
    view.exhibits.prose('equivalence', [sentences]),
    view.exhibits.table(tests, {
      name: 'equivalence',
      title: `Equivalence within ±${bound}`,
      note: `t and p are those of the weaker of the two one-sided tests. ${view.correction}’s correction covers this table;
      the intervals are uncorrected. Bold: equivalent. A difference that is the same for all listeners has no test.
      Choose the bound before you look at the ratings.`,
      columns: [
        textColumn('Comparison', (test) => test.name),
        numberColumn('Difference', (test) => test.meanDiff, decimals),
        intervalColumn('90% CI', (test) => test.ci90, decimals),
        numberColumn('t', (test) => test.t),
        countColumn('df', (test) => test.df),
        pColumn('p', (test) => test.p),
        decidingColumn('Corrected p', (test) => view.adjusted(test)),
      ],
    }),
  ];
}
