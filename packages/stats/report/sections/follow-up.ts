import { analyse } from '../../analyse.js';
import { isCondition } from '../../design/cells.js';
import { adjusted } from '../../inference/t-test.js';
import type { TTest } from '../../statistics.js';
import { levelOf, type RatingRow } from '../../table.js';
import { counted, listed } from '../../wording.js';
import {
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { equivalenceOf } from '../follow-up/equivalence.js';
import type { FollowUp } from '../follow-up/follow-up.js';
import { listenersFor, MOST_LISTENERS } from '../follow-up/power.js';
import { fixed, isSignificant, UNDEFINED } from '../format.js';
import { bullets, type Content, markup, paragraph, subsection } from '../html.js';
import { orderedPairs } from '../pairs.js';
import { ciClause, tClause } from '../prose/apa.js';
import { MOST_SPELT_TESTS, resultParagraphs } from '../prose/results.js';
import type { View } from '../view.js';
import { anovaSection } from './anova.js';
import { meansFigure } from './ratings.js';
import { pairsTable, referenceSection } from './tests.js';

export function followUpSection(
  whole: View,
  { subset = {}, equivalenceBound, targetPower }: FollowUp,
): Content {
  const kept = Object.entries(subset).filter(([factor, levels]) =>
    whole.levels(factor).some((level) => !levels.includes(level)),
  );
  const view = kept.length > 0 ? subsetView(whole, kept) : whole;
  const scope = kept.map(([factor, levels]) => `${factor} ${listed(levels, 10)}`).join('; ');
  return [
    kept.length > 0 &&
      subsection(
        `Subset: ${scope}`,
        view.exhibits.prefixed('subset', () => subsetResults(view, scope)),
      ),
    equivalenceBound !== undefined && subsection('Equivalence', equivalence(view, equivalenceBound)),
    targetPower !== undefined && subsection('Listeners needed', power(view, targetPower)),
  ];
}

/** The listeners stay those of the whole analysis, so that a subset cannot change who passes the screening. */
function subsetView(whole: View, kept: [string, string[]][]): View {
  const analysed = new Set(whole.statistics.listeners.analysed);
  const isKept = (row: RatingRow): boolean =>
    analysed.has(row.participant) &&
    kept.every(([factor, levels]) => ['', ...levels].includes(levelOf(row, factor)));
  const table = { ...whole.table, rows: whole.table.rows.filter(isKept) };
  const reference = whole.referenceLevel;
  const hasReference = table.rows.some((row) => levelOf(row, table.within[0]) === reference);
  return whole.of(
    table,
    analyse(table, { exclude: false, referenceLevel: hasReference ? reference : undefined }),
  );
}

function subsetResults(view: View, scope: string): Content {
  const { anova, participants, notes } = view.statistics;
  if (participants < 2) return paragraph('Fewer than two listeners have rated these levels.');
  const entries = view.overview();
  return [
    view.exhibits.prose('results', [
      [`A follow-up analysis was restricted to ${scope}.`],
      ...resultParagraphs(view),
    ]),
    entries.length > 0 && meansFigure(view, entries, view.overviewFactors),
    anovaSection(view),
    view.within.map((factor) => pairsTable(view, factor)),
    referenceSection(view),
    bullets(notes.filter((note) => note.startsWith('There is no') || anova.length === 0)),
  ];
}

/** Each condition against the hidden reference, then the pairs of each factor. */
function comparisons(view: View): { name: string; test: TTest }[] {
  const { againstZero, againstReference } = view.statistics;
  const conditions = view.sorted((againstZero ?? againstReference)?.tests.filter(isCondition) ?? []);
  return [
    ...conditions.map((test) => ({ name: `${view.label(test)} minus hidden reference`, test })),
    ...view.within.flatMap((factor) =>
      orderedPairs(view, factor).map((test) => ({ name: `${factor}: ${test.a} minus ${test.b}`, test })),
    ),
  ];
}

function equivalence(view: View, bound: number): Content {
  const { decimals } = view.scale;
  const raw = comparisons(view).map(({ name, test }) => ({ name, ...equivalenceOf(test, bound) }));
  const { tests, size } = adjusted('equivalence tests', raw);
  if (size === 0)
    return paragraph('There is no equivalence test: it needs two listeners whose differences vary.');
  const shown = tests.filter((test) => isSignificant(view.adjusted(test)));
  const spelt = shown.length > MOST_SPELT_TESTS ? [] : shown;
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

function power(view: View, target: number): Content {
  const rows = comparisons(view).map(({ name, test: { cohenDz: dz } }) => ({
    name,
    dz,
    needed: dz === null ? null : listenersFor(dz, target),
  }));
  if (rows.every(({ dz }) => dz === null))
    return paragraph('There is no estimate: it needs two listeners whose differences vary.');
  return view.exhibits.table(rows, {
    name: 'power',
    title: `Listeners needed for a power of ${Number((100 * target).toFixed(1))}%`,
    note: `For a new study with one two-sided t-test at .05, uncorrected, if the true effect is the one seen here. Effects
    from a small pilot are rough, so plan for a smaller one.`,
    columns: [
      textColumn('Comparison', (row) => row.name),
      numberColumn('dz', (row) => row.dz),
      {
        ...countColumn('Listeners', (row: (typeof rows)[number]) => row.needed),
        shown: ({ dz, needed }) => (dz === null ? UNDEFINED : String(needed ?? `> ${MOST_LISTENERS}`)),
      },
    ],
  });
}
