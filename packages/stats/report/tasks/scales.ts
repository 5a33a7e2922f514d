import type { ScaleResults } from '../../tasks/scales.js';
import { counted, listed } from '../../wording.js';
import {
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { isSignificant } from '../format.js';
import { type Content, markup, subsection } from '../html.js';
import { differenceClause, MOST_SPELT } from '../prose/apa.js';
import type { View } from '../view.js';
import { nameOf, type TaskReport } from './task-report.js';

/** One for each of several scales, as if it were the study's only one; else none. */
export const scaleViews = (view: View): View[] =>
  view.scaleTables.flatMap((table, i) => {
    const scale = view.statistics.scales?.[i];
    return scale?.statistics
      ? view.of({ ...scale.statistics, synthetic: view.statistics.synthetic, scales: [scale] }, table)
      : [];
  });

export const scaleNameOf = ({ statistics }: View): string => statistics.design.value;

/** `make` once, or under a heading for each of several scales. */
export function forEachScale(view: View, make: (view: View) => Content, only?: string): Content {
  if (view.scaleTables.length === 0) return make(view);
  return scaleViews(view)
    .filter((own) => only === undefined || scaleNameOf(own) === only)
    .map((own) =>
      subsection(
        `Scale: ${scaleNameOf(own)}`,
        view.exhibits.prefixed(scaleNameOf(own), () => make(own)),
      ),
    );
}

function section(view: View, { counts, categories = [], againstZero }: ScaleResults): Content {
  const { decimals } = view.scale;
  return [
    view.exhibits.table(counts ?? [], {
      name: 'categories',
      title: 'How often each category was chosen',
      note: 'Every answer of the analysed listeners counts. A category’s score is in brackets. Means assume that the scores are distances; medians and Friedman’s test need only their order.',
      columns: [
        textColumn('Condition', (row) => nameOf(view, row)),
        ...categories.map(({ label, score }, i) =>
          countColumn(`${label} (${score})`, (row: { counts: number[] }) => row.counts[i]),
        ),
      ],
    }),
    view.exhibits.table(view.sorted(againstZero?.tests ?? []), {
      name: 'against the reference',
      title: 'Each condition against 0, which means “like the reference”',
      note: `Two-sided t-tests. ${view.correction}’s correction covers this table. Bold: p < .05.`,
      columns: [
        textColumn('Condition', (test) => nameOf(view, test)),
        numberColumn('Mean', (test) => test.meanDiff, decimals),
        intervalColumn('95% CI', (test) => test.ci95, decimals),
        numberColumn('t', (test) => test.t),
        countColumn('df', (test) => test.df),
        pColumn('p', (test) => test.p),
        decidingColumn('Corrected p', (test) => view.adjusted(test)),
      ],
    }),
  ];
}

export function scaleReport(view: View, scale: ScaleResults): TaskReport {
  const tests = view.sorted(scale.againstZero?.tests ?? []).filter(({ p }) => p !== null);
  const differing = tests.filter((test) => isSignificant(view.adjusted(test)));
  const count =
    tests.length > 0 &&
    `Grades differed significantly from the reference’s 0 for ${differing.length} of ${counted(tests.length, 'condition')} that could be tested.`;
  const spelt = differing.length > MOST_SPELT ? [] : differing;
  const scales = view.statistics.scales ?? [];
  const signed = scales.filter(({ againstZero }) => againstZero).map(({ name }) => `“${name}”`);
  return {
    heading: scale.categories ? 'Categories' : 'Against the reference',
    findings: () => [count],
    section: () => section(view, scale),
    analysis: [
      scales.length > 1 ? 'Each scale was analysed on its own, with no correction across scales.' : '',
      signed.length > 0
        ? `On ${scales.length > 1 ? listed(signed) : 'the scale'}, each condition was tested against 0 with a two-sided t-test and ${view.correction}’s correction.`
        : '',
    ],
    results: () => [
      [
        count,
        ...spelt.map(
          (test) =>
            markup`For ${nameOf(view, test)}, ${differenceClause(test, view.adjusted(test), view.scale.decimals)}.`,
        ),
      ],
    ],
  };
}
