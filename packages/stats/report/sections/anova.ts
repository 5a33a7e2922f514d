import type { AnovaEffect } from '../../statistics.js';
import {
  boundedColumn,
  type Column,
  countColumn,
  decidingColumn,
  dfColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { correctedDf, correctedP, effectName } from '../format.js';
import type { Content } from '../html.js';
import type { View } from '../view.js';

const ANOVA_NOTE = `On each listener’s mean per condition, with type III sums of squares. ε and the corrected df and p are
Greenhouse-Geisser’s. The effect sizes are partial and generalized eta squared. Bold: p < .05.`;

const ANOVA_COLUMNS: Column<AnovaEffect>[] = [
  textColumn('Effect', effectName),
  numberColumn('F', (each) => each.F),
  dfColumn('df', (each) => [each.df1, each.df2]),
  pColumn('p', (each) => each.p),
  boundedColumn('ε', (each) => each.epsilonGG),
  dfColumn('Corrected df', correctedDf),
  decidingColumn('Corrected p', correctedP),
  boundedColumn('ηp²', (each) => each.partialEta2),
  boundedColumn('ηG²', (each) => each.generalizedEta2),
];

export function anovaSection({ statistics: { anova }, exhibits }: View): Content {
  return [
    exhibits.table(anova, {
      name: 'anova',
      title: 'Analysis of variance',
      note: ANOVA_NOTE,
      columns: ANOVA_COLUMNS,
    }),
    exhibits.table(
      anova.filter(
        ({ epsilonGG, mauchlyW, singular }) => epsilonGG !== null && (singular || mauchlyW !== null),
      ),
      {
        name: 'sphericity',
        title: 'Sphericity',
        note: `Mauchly’s test, which needs more listeners than the effect has degrees of freedom, and the F test with
      Huynh and Feldt’s (HF) correction. Effects that cannot violate sphericity are left out.`,
        columns: [
          textColumn('Effect', effectName),
          boundedColumn('W', (each) => each.mauchlyW),
          numberColumn('χ²', (each) => each.mauchlyChiSq),
          countColumn('df', (each) => each.mauchlyDf),
          pColumn('Mauchly p', (each) => each.mauchlyP),
          boundedColumn('HF ε', (each) => each.epsilonHF),
          pColumn('HF p', (each) => each.pHF),
        ],
      },
    ),
  ];
}
