import { CRITERIA, type Criterion } from '#dsp';
import { type FigurePlot, type FigureTable, fixed } from '#stats';
import type { BandDifference, MeanDifference, Means } from './differences.js';
import {
  bandSeries,
  frequencyAxis,
  hasPoints,
  hzText,
  LEVEL_JND_DB,
  levelLabels,
  QUANTITIES,
  scaled,
  withUnit,
} from './quantities.js';

/** A difference as people read it: in per cent for decay times, in points for D50. */
interface Shown {
  label: string;
  unit: string;
  decimals: number;
  jnd: number;
  jndsAt(band: BandDifference): number | null;
  mean: MeanDifference;
}

const PLOTS: [string, Criterion[]][] = [
  ['Reverberation time', ['t20', 't30']],
  ['Early decay time', ['edt']],
  ['Clarity', ['c50', 'c80']],
  ['Definition', ['d50']],
  ['Centre time', ['ts']],
  ['Interaural cross-correlation', ['iaccEarly', 'iaccLate']],
];

function shownCriterion(name: Criterion, means: Means): Shown {
  const { label, unit, scale, decimals, jnd, isRelative } = QUANTITIES[name];
  const form = isRelative
    ? { unit: '%', decimals: 1, jnd: 100 * jnd }
    : { unit: unit === '%' ? 'points' : unit, decimals: decimals + 1, jnd: scale * jnd };
  return { label, ...form, jndsAt: ({ inJnds }) => inJnds[name], mean: means[name] };
}

const shownLevels = (means: Means): Shown[] =>
  levelLabels(means.levelsDb.length).map((label, side) => ({
    label,
    unit: 'dB',
    decimals: 2,
    jnd: LEVEL_JND_DB,
    jndsAt: ({ levelsDb }) => levelsDb[side] / LEVEL_JND_DB,
    mean: means.levelsDb[side],
  }));

const textOf = (jnds: number | null, { jnd, decimals }: Shown): string => fixed(scaled(jnds, jnd), decimals);

function meanRow(shown: Shown): string[] {
  const { inJnds, bandsHz, leftOutHz } = shown.mean;
  return [
    withUnit(shown.label, shown.unit),
    textOf(inJnds, shown),
    textOf(1, shown),
    fixed(inJnds),
    inJnds === null ? '–' : inJnds > 1 ? 'no' : 'yes',
    bandsHz.length === 0 ? 'all' : leftOutHz.map(hzText).join(', ') || 'none',
  ];
}

export function differenceTables(
  bands: BandDifference[],
  means: Means,
  subject: string,
  span: string,
): FigureTable[] {
  const all = [...CRITERIA.map((name) => shownCriterion(name, means)), ...shownLevels(means)];
  const cell = (band: BandDifference, shown: Shown): string => {
    const jnds = shown.jndsAt(band);
    return `${Math.abs(jnds ?? 0) > 1 ? '*' : ''}${textOf(jnds, shown)}`;
  };
  return [
    {
      caption: `Mean absolute difference, ${span}: ${subject}`,
      columns: ['Criterion', 'Mean', 'JND', 'In JNDs', 'Within', 'Bands left out'],
      rows: all.map(meanRow),
      textColumns: [5],
    },
    {
      caption: 'The other set minus the reference; * is beyond the just noticeable difference (JND)',
      columns: ['Band', ...all.map(({ label, unit }) => withUnit(label, unit))],
      rows: bands.map((band) => [hzText(band.hz), ...all.map((shown) => cell(band, shown))]),
    },
  ];
}

export function differencePlots(bands: BandDifference[], means: Means): FigurePlot[] {
  const plot = (title: string, group: Shown[]): FigurePlot => {
    const [{ unit, jnd }] = group;
    return {
      caption: `${title}: the other set minus the reference`,
      x: frequencyAxis(bands),
      y: { label: withUnit('Difference', unit), includes: [-2 * jnd, 2 * jnd] },
      series: group.map((shown) => bandSeries(shown.label, bands, (band) => scaled(shown.jndsAt(band), jnd))),
      band: { label: 'Within the JND', low: -jnd, high: jnd },
    };
  };
  return [
    ...PLOTS.map(([title, names]) =>
      plot(
        title,
        names.map((name) => shownCriterion(name, means)),
      ),
    ),
    plot('Band level', shownLevels(means)),
  ].filter(hasPoints);
}
