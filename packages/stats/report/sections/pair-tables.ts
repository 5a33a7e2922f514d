import type { AdjustedP, Pair, TestFamily, TTest, WelchTest } from '../../statistics.js';
import { counted } from '../../wording.js';
import {
  boundedColumn,
  type Column,
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import type { Content } from '../html.js';
import { anyPairs, factorOf, groupsOf, type HeldPair, heldPairs, orderedPairs } from '../pairs.js';
import type { View } from '../view.js';

/** Several factors give hundreds of tests with the others held fixed, which would bury the rest of the report. */
const MOST_HELD_ROWS = 36;
const EXCERPT_ROWS = 10;

export function testColumns<T extends (TTest | WelchTest) & AdjustedP>(
  view: View,
  isBetween = false,
): Column<T>[] {
  const { decimals } = view.scale;
  return [
    numberColumn('Difference', (test) => test.meanDiff, decimals),
    intervalColumn('95% CI', (test) => test.ci95, decimals),
    numberColumn('t', (test) => test.t),
    countColumn('df', (test) => test.df),
    pColumn('p', (test) => test.p),
    decidingColumn('Corrected p', (test) => view.adjusted(test)),
    numberColumn(isBetween ? 'd' : 'dz', (test) => ('cohenD' in test ? test.cohenD : test.cohenDz)),
  ];
}

export const testNote = (view: View, { family, size }: TestFamily<unknown>, isBetween = false): string =>
  `Two-sided. ${view.correction}’s correction covers ${family} (${counted(size, 'test')}); the intervals are uncorrected. ` +
  `The effect size is the mean difference in ${isBetween ? 'pooled standard deviations' : 'standard deviations of the differences'}. Bold: p < .05.`;

const pairColumn = <T extends Pair>(): Column<T> => ({
  ...textColumn('Pair', ({ a, b }: T) => `${a} minus ${b}`),
  fields: [
    { heading: 'Level', value: ({ a }) => a },
    { heading: 'Minus level', value: ({ b }) => b },
  ],
});

const titleOf = (factor: string, isBetween: boolean): string =>
  isBetween
    ? `Welch’s t-tests between the groups of ${factor}`
    : `Paired t-tests between the levels of ${factor}`;

export function pairsTable(view: View, factor: string): Content {
  const family = (factorOf(view, factor) ?? groupsOf(view, factor))?.pairs;
  if (!family) return null;
  const isBetween = view.between.includes(factor);
  const pairs = anyPairs(view, factor);
  const paired = orderedPairs(view, factor);
  const wilcoxon = new Map(pairs.map((pair, i) => [pair, paired.at(i)?.wilcoxon.p ?? null]));
  type Row = (typeof pairs)[number];
  return view.exhibits.table(pairs, {
    name: `pairs of ${factor}`,
    title: titleOf(factor, isBetween),
    note: testNote(view, family, isBetween) + (isBetween ? '' : ' Wilcoxon’s signed-rank p is uncorrected.'),
    columns: [
      pairColumn(),
      ...testColumns<Row>(view, isBetween),
      ...(isBetween ? [] : [pColumn('Wilcoxon p', (pair: Row) => wilcoxon.get(pair) ?? null)]),
    ],
  });
}

export function heldFixedTable(view: View, factor: string): Content {
  const family = heldPairs(view, factor);
  if (!family) return null;
  const { others, tests } = family;
  const isBetween = view.between.includes(factor);
  const pair = pairColumn<HeldPair>();
  const onlyPair = tests.length > 0 && view.levels(factor).length === 2 ? ` (${pair.shown(tests[0])})` : '';
  const name = (test: HeldPair): string =>
    others.map((each) => test.at[each]).join(' · ') + (onlyPair ? '' : `: ${pair.shown(test)}`);
  const held: Column<HeldPair> = {
    ...textColumn(others.join(' · ') + (onlyPair ? '' : ': pair'), name),
    fields: [
      ...others.map((each) => ({ heading: each, value: ({ at }: HeldPair) => at[each] })),
      ...pair.fields,
    ],
  };
  const strongest = tests.toSorted((x, y) => (x.p ?? 1) - (y.p ?? 1)).slice(0, EXCERPT_ROWS);
  return view.exhibits.table(tests, {
    name: `held fixed pairs of ${factor}`,
    title: `${titleOf(factor, isBetween)}${onlyPair}, with the other factors held fixed`,
    note: testNote(view, family, isBetween),
    columns: [held, ...testColumns(view, isBetween)],
    isDetail: true,
    ...(tests.length > MOST_HELD_ROWS && {
      excerpt: { rows: strongest, what: `the ${EXCERPT_ROWS} with the smallest p` },
    }),
  });
}

export function friedmanTable({ statistics, exhibits }: View): Content {
  const rows = statistics.factors.flatMap(({ factor, friedman }) =>
    friedman ? { factor, ...friedman } : [],
  );
  return exhibits.table(rows, {
    name: 'friedman',
    title: 'Friedman’s test of each factor',
    note: 'On the ranks of each listener’s means of the levels. W is Kendall’s. p is uncorrected.',
    columns: [
      textColumn('Factor', (row) => row.factor),
      numberColumn('χ²', (row) => row.chiSq),
      countColumn('df', (row) => row.df),
      pColumn('p', (row) => row.p),
      boundedColumn('W', (row) => row.kendallW),
    ],
    isDetail: true,
  });
}

const resampled = ({ statistics }: View): string =>
  `Bootstrap intervals are percentile intervals from ${statistics.resamples} resamples of the listeners.`;

export function distributionTable(view: View, factor: string): Content {
  const { descriptives = [], shapiro = [] } = factorOf(view, factor) ?? {};
  const rows = descriptives
    .map((each, i) => ({ ...each, ...shapiro[i] }))
    .sort((x, y) => view.position(factor, x.level) - view.position(factor, y.level));
  if (rows.every(({ bootstrap, W }) => bootstrap === null && W === null)) return null;
  const { decimals } = view.scale;
  return view.exhibits.table(rows, {
    name: `bootstrap of ${factor}`,
    title: `Bootstrap intervals and normality of the levels of ${factor}`,
    note: `${resampled(view)} With few listeners they are too narrow. W and p are Shapiro and Wilk’s, uncorrected.`,
    columns: [
      textColumn(factor, (row) => row.level),
      numberColumn('Mean', (row) => row.mean, decimals),
      intervalColumn('95% CI of the mean', (row) => row.bootstrap?.meanCi95 ?? null, decimals),
      numberColumn('Median', (row) => row.median, decimals),
      intervalColumn('95% CI of the median', (row) => row.bootstrap?.medianCi95 ?? null, decimals),
      boundedColumn('W', (row) => row.W),
      pColumn('p', (row) => row.p),
    ],
    isDetail: true,
  });
}

export function rankTable(view: View, factor: string): Content {
  const { decimals } = view.scale;
  return view.exhibits.table(orderedPairs(view, factor), {
    name: `rank tests of ${factor}`,
    title: `Pairs of ${factor}, without assuming normality`,
    note: `The interval is that of the mean difference. ${resampled(view)} V is the sum of positive ranks in Wilcoxon’s
    signed-rank test. The permutation test of ITU-R BS.1534-3 compares the two medians and ignores the pairing. Both p are
    two-sided, with ${view.correction}’s correction over their column. Bold: p < .05.`,
    columns: [
      pairColumn(),
      intervalColumn('Bootstrap 95% CI', ({ bootstrap }) => bootstrap?.meanCi95 ?? null, decimals),
      numberColumn('V', ({ wilcoxon }) => wilcoxon.V, 1),
      decidingColumn('Corrected Wilcoxon p', ({ wilcoxon }) => view.adjusted(wilcoxon)),
      numberColumn('Difference of medians', ({ permutation }) => permutation?.medianDiff ?? null, decimals),
      decidingColumn(
        'Corrected permutation p',
        ({ permutation }) => permutation && view.adjusted(permutation),
      ),
    ],
    isDetail: true,
  });
}
