import type { AdjustedP } from '../../statistics.js';
import type { AbxResults, AbxScore, DecisionModel } from '../../tasks/abx.js';
import { counted, listed } from '../../wording.js';
import {
  type Column,
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { fixed, isSignificant } from '../format.js';
import { type Content, markup, subsection } from '../html.js';
import { MOST_PLOTTED_ROWS } from '../plots/frame.js';
import { meansPlot } from '../plots/means.js';
import { ciClause, MOST_SPELT, pClause } from '../prose/apa.js';
import { meansTable } from '../sections/ratings.js';
import type { View } from '../view.js';
import { nameOf, type TaskReport } from './task-report.js';

type Test = AbxScore & AdjustedP;

const MODELS: [DecisionModel, string][] = [
  ['independentObservations', 'independent'],
  ['differencing', 'differencing'],
];
const D_PRIME =
  'd′ is given for an unbiased listener under the independent-observations and the differencing model (Macmillan & Creelman, 2005). It is 0 at or below chance, and a perfect score counts with half an error.';

const scoreColumns = <Row extends Test>(view: View, ...further: Column<Row>[]): Column<Row>[] => [
  countColumn('Correct', (row) => row.correct),
  countColumn('Trials', (row) => row.trials),
  ...further,
  pColumn('p', (row) => row.p),
  decidingColumn('Corrected p', (row) => view.adjusted(row)),
];

function dPrimeColumns<Row extends Test>([model, name]: [DecisionModel, string]): Column<Row>[] {
  const [heading, ends] = [`95% CI, ${name}`, (row: Row) => row.dPrime[model].ci95];
  return [
    numberColumn(`d′, ${name}`, (row) => row.dPrime[model].value),
    {
      heading,
      isText: false,
      shown: (row) =>
        `[${ends(row)
          .map((end) => (end === null ? '∞' : fixed(end)))
          .join(', ')}]`,
      fields: ['low', 'high'].map((end, i) => ({
        heading: `${heading} ${end}`,
        value: (row) => ends(row)[i],
      })),
    },
  ];
}

function section(view: View, { conditions, listeners }: AbxResults): Content {
  const { exhibits, correction, statistics } = view;
  const entries = conditions.tests.map((test) => ({
    label: nameOf(view, test),
    mean: test.share,
    ci95: test.ci95,
  }));
  const condition = textColumn('Condition', (row: Pick<(typeof listeners.tests)[number], 'levels'>) =>
    nameOf(view, row),
  );
  const test = `p is the exact binomial test against guessing, one-sided. ${correction}’s correction covers this table. Bold: p < .05.`;
  const analysed = new Set(statistics.listeners.analysed);
  return [
    entries.length > 0 &&
      entries.length <= MOST_PLOTTED_ROWS &&
      exhibits.figure(
        'abx',
        meansPlot(entries, view.scale, 'Share correct'),
        'Correct answers of all analysed listeners. The dashed line is guessing.',
      ),
    exhibits.table(conditions.tests, {
      name: 'abx',
      title: 'Correct answers by condition',
      note: `${test} A significant result shows that someone heard a difference, not that everyone did. The intervals are
      Clopper-Pearson’s, and speak of this panel; those under “Listener by listener” allow for other listeners.`,
      columns: [
        condition,
        ...scoreColumns<(typeof conditions.tests)[number]>(
          view,
          numberColumn('Share', (row) => row.share),
          intervalColumn('95% CI', (row) => row.ci95),
        ),
      ],
    }),
    exhibits.table(conditions.tests, {
      name: 'abx d prime',
      title: 'Sensitivity by condition',
      note: `${D_PRIME} It comes from the pooled answers.`,
      columns: [condition, ...MODELS.flatMap((model) => dPrimeColumns(model))],
    }),
    subsection('Listener by listener', [
      statistics.participants > 1 && meansTable(view, view.overviewFactors, view.overview()),
      exhibits.table(listeners.tests, {
        name: 'abx listeners',
        title: 'Correct answers of each listener',
        note: `${test} ${D_PRIME}`,
        columns: [
          textColumn(
            'Listener',
            ({ participant }) => participant + (analysed.has(participant) ? '' : ' (left out)'),
          ),
          condition,
          ...scoreColumns(view),
          ...MODELS.map((model) => dPrimeColumns(model)[0]),
        ],
      }),
    ]),
  ];
}

export function abxReport(view: View, results: AbxResults): TaskReport {
  const { tests } = results.conditions;
  const heard = tests.filter((test) => isSignificant(view.adjusted(test)));
  const unheard = tests.filter((test) => !heard.includes(test)).map((test) => `“${nameOf(view, test)}”`);
  const count = `Answers were significantly better than guessing for ${heard.length} of ${counted(tests.length, 'condition')}.`;
  const sentence = (test: (typeof tests)[number]): Content =>
    markup`For ${nameOf(view, test)}, ${test.correct} of ${test.trials} answers were correct (${fixed(test.share)}${ciClause(test.ci95, 2)}), ${pClause(view.adjusted(test))}, <i>d</i>′ = ${fixed(test.dPrime.independentObservations.value)} (independent observations).`;
  const caution =
    unheard.length > 0 &&
    `No difference was shown for ${listed(unheard, 3)}. That does not show that there is none; the intervals say how large one could be.`;
  return {
    heading: 'Discrimination',
    findings: () => [count, caution],
    section: () => section(view, results),
    analysis: [
      `Correct answers were pooled over listeners and tested against one half with the exact binomial test, one-sided, with ${view.correction}’s correction over the conditions and Clopper-Pearson intervals.`,
      D_PRIME,
      'What follows was done with each listener’s share of correct answers.',
    ],
    results: () => [[count, ...(tests.length > MOST_SPELT ? [] : tests.map(sentence))]],
  };
}
