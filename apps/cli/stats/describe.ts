import type { Statistics } from '#stats';
import type { Values } from './values.js';

const CORRECTIONS = { hochberg: 'Hochberg', holm: 'Holm', bonferroni: 'Bonferroni' } as const;

const fixed = (value: number | null): string => value?.toFixed(2) ?? '-';
const pText = (p: number | null): string => (p === 0 ? '<1e-300' : (p?.toPrecision(3) ?? '-'));
const interval = (ends: number[] | null): string => (ends ? `[${ends.map(fixed).join(', ')}]` : '-');
const count = (value: number | null): string => String(value ?? '-');

function table(header: string[], body: string[][]): string[] {
  if (body.length === 0) return [];
  const rows = [header, ...body];
  const widths = header.map((_, i) => rows.reduce((most, row) => Math.max(most, row[i].length), 0));
  return [
    '',
    ...rows.map((row) =>
      row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join('  '),
    ),
  ];
}

/** The lines for a terminal. */
export function describe(statistics: Statistics, { pairs, correction }: Values): string[] {
  const { name, synthetic, participants, listeners, anova, design, descriptives, equivalence, power, notes } =
    statistics;
  const corrected = `p${CORRECTIONS[correction]}` as const;
  const heading = `${CORRECTIONS[correction]} p`;
  return [
    `${name}: ${participants} of ${listeners.total} ${synthetic ? 'simulated ' : ''}listeners analysed.`,
    ...table(
      ['Effect', 'F', 'df', 'GG epsilon', 'GG p', 'partial eta²'],
      anova.map((each) => [
        each.effect,
        fixed(each.F),
        `${each.df1}, ${each.df2}`,
        fixed(each.epsilonGG),
        pText(each.pGG ?? each.p),
        fixed(each.partialEta2),
      ]),
    ),
    ...table(
      [design.within[0], 'n', 'mean', '95 % CI', 'median'],
      descriptives.map((each) => [
        each.level,
        count(each.n),
        fixed(each.mean),
        interval(each.ci95),
        fixed(each.median),
      ]),
    ),
    ...(pairs ? [...statistics.factors, ...statistics.groups] : []).flatMap((result) =>
      table(
        [result.factor, 'difference', '95 % CI', 't', 'df', heading, 'friedman' in result ? 'dz' : 'd'],
        result.pairs.tests.map((each) => [
          `${each.a} minus ${each.b}`,
          fixed(each.meanDiff),
          interval(each.ci95),
          fixed(each.t),
          count(each.df && Number(each.df.toFixed(1))),
          pText(each[corrected]),
          fixed('cohenD' in each ? each.cohenD : each.cohenDz),
        ]),
      ),
    ),
    ...table(
      [`Equivalence within ±${equivalence?.bound}`, 'difference', '90 % CI', 'p', heading],
      (equivalence?.tests ?? []).map((each) => [
        each.comparison,
        fixed(each.meanDiff),
        interval(each.ci90),
        pText(each.p),
        pText(each[corrected]),
      ]),
    ),
    ...table(
      [`t-tests with a power of ${power?.target}`, 'dz', 'listeners'],
      (power?.comparisons ?? []).map((each) => [each.comparison, fixed(each.cohenDz), count(each.listeners)]),
    ),
    ...table(
      [`F tests with a power of ${power?.target}`, 'partial eta²', 'listeners'],
      (power?.effects ?? []).map((each) => [each.effect, fixed(each.partialEta2), count(each.listeners)]),
    ),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
