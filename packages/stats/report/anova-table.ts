import type { AnovaEffect } from '../statistics.js';
import { correctedP, effectName, fixed, pCell, pText } from './format.js';
import { type Content, markup, table } from './html.js';

export function anovaTable(effects: AnovaEffect[]): Content {
  return table(
    `On each listener's mean per condition, with type III sums of squares. Degrees of freedom are
    uncorrected; ε and the corrected p are Greenhouse-Geisser's. Bold: p < 0.05.`,
    [
      { heading: 'Effect', cell: effectName, text: true },
      { heading: 'F', cell: (each) => fixed(each.F) },
      { heading: 'df', cell: (each) => `${each.df1}, ${each.df2}` },
      { heading: 'p', cell: (each) => pText(each.p) },
      { heading: 'ε', cell: (each) => fixed(each.epsilonGG) },
      { heading: 'Corrected p', cell: (each) => pCell(correctedP(each)) },
      { heading: markup`Partial η<sup>2</sup>`, cell: (each) => fixed(each.partialEta2) },
    ],
    effects,
  );
}
