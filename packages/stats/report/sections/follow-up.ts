import { selectionName } from '../../design/selection.js';
import type { Statistics } from '../../statistics.js';
import { bullets, type Content, paragraph, subsection } from '../html.js';
import { resultParagraphs } from '../prose/results.js';
import type { View } from '../view.js';
import { anovaSection } from './anova.js';
import { equivalenceSection } from './equivalence.js';
import { heldFixedTable, pairsTable, rankTable } from './pair-tables.js';
import { powerSection } from './power.js';
import { meansFigure, meansTable } from './ratings.js';
import { referenceSection } from './tests.js';

export function followUpSection(whole: View, followUp: Statistics | 'unrated' | null): Content {
  if (followUp === 'unrated') return paragraph('Nobody has rated the chosen levels yet.');
  const view = followUp ? whole.of(followUp) : whole;
  const [scope, wholeScope] = [view, whole].map(({ statistics }) => selectionName(statistics.subset ?? {}));
  const isNarrower = scope !== wholeScope;
  const within = isNarrower ? ' in the subset' : '';
  return view.exhibits.scoped(isNarrower ? scope : '', () => [
    isNarrower &&
      subsection(
        `Subset: ${scope}`,
        view.exhibits.prefixed('subset', () => subsetResults(view, whole)),
      ),
    subsection(`Equivalence${within}`, equivalenceSection(view)),
    subsection(`Listeners needed${within}`, powerSection(view)),
  ]);
}

function subsetResults(view: View, whole: View): Content {
  const { participants, notes } = view.statistics;
  if (participants < 2) return paragraph('Fewer than two listeners have rated these levels.');
  const entries = view.overview();
  return [
    view.exhibits.prose('results', resultParagraphs(view)),
    entries.length > 0 && [
      meansFigure(view, entries, view.overviewFactors),
      meansTable(view, view.overviewFactors, entries),
    ],
    anovaSection(view),
    [...view.within, ...view.between].map((factor) => [
      pairsTable(view, factor),
      heldFixedTable(view, factor),
      rankTable(view, factor),
    ]),
    referenceSection(view),
    bullets(notes.filter((note) => !whole.statistics.notes.includes(note))),
  ];
}
