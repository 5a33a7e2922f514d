import { analyse } from '../../analyse.js';
import type { AnovaEffect } from '../../statistics.js';
import { listed } from '../../wording.js';
import {
  boundedColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  textColumn,
} from '../exhibits/columns.js';
import { correctedP, effectName, isSignificant } from '../format.js';
import { type Content, paragraph, subsection } from '../html.js';
import type { Entry, View } from '../view.js';

/** The analysis beside the same one on everybody, if the screening or the experimenter excluded anyone. */
export function withAndWithout(view: View): Content {
  const { statistics, table, referenceLevel } = view;
  if (!statistics.listeners.leftOut.some(({ cause }) => cause === 'screening')) return null;
  const all = view.of(table, analyse(table, { exclude: false, referenceLevel }));
  // One who is excluded may also lack ratings, and then comes into neither.
  if (all.statistics.participants === statistics.participants) return null;
  const sizes = `Without the excluded there are ${statistics.participants} listeners; with them, ${all.statistics.participants}.`;
  return subsection('With and without the excluded', [effects(view, all, sizes), means(view, all, sizes)]);
}

const SIDES = ['without', 'with'] as const;

function effects(view: View, all: View, sizes: string): Content {
  const rows = view.statistics.anova.flatMap((without) => {
    const other = all.statistics.anova.find(({ effect }) => effect === without.effect);
    return other ? [{ without, with: other }] : [];
  });
  const decides = (effect: AnovaEffect): boolean => isSignificant(correctedP(effect));
  const changed = rows
    .filter((row) => decides(row.without) !== decides(row.with))
    .map((row) => effectName(row.without));
  const verdict =
    changed.length > 0
      ? `The exclusions change whether these effects are significant: ${listed(changed, 10, '; ')}.`
      : 'The same effects are significant either way.';
  type Row = (typeof rows)[number];
  return [
    rows.length > 0 && paragraph(verdict),
    view.exhibits.table(rows, {
      name: 'anova with and without',
      title: 'Analysis of variance without and with the excluded listeners',
      note: `${sizes} p is Greenhouse-Geisser’s, and η² is partial. Bold: p < .05.`,
      columns: [
        textColumn('Effect', (row) => effectName(row.without)),
        ...SIDES.flatMap((side) => [
          numberColumn(`F ${side}`, (row: Row) => row[side].F),
          decidingColumn(`p ${side}`, (row: Row) => correctedP(row[side])),
          boundedColumn(`η² ${side}`, (row: Row) => row[side].partialEta2),
        ]),
      ],
    }),
  ];
}

function means(view: View, all: View, sizes: string): Content {
  const others = new Map(all.overview().map((entry) => [entry.label, entry]));
  const rows = view
    .overview()
    .map((without): Record<'without' | 'with', Entry | undefined> => ({
      without,
      with: others.get(without.label),
    }));
  type Row = (typeof rows)[number];
  const { decimals } = view.scale;
  return view.exhibits.table(rows, {
    name: 'means with and without',
    title: 'Means without and with the excluded listeners',
    note: sizes,
    columns: [
      textColumn(view.overviewFactors.join(' · ') || 'Stimulus', (row) => row.without?.label ?? ''),
      ...SIDES.flatMap((side) => [
        numberColumn(`Mean ${side}`, (row: Row) => row[side]?.mean ?? null, decimals),
        intervalColumn(`95% CI ${side}`, (row: Row) => row[side]?.ci95 ?? null, decimals),
      ]),
    ],
  });
}
