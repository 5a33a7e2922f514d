import type { Statistics } from '../../statistics.js';
import type { About } from '../about.js';
import { textColumn } from '../exhibits/columns.js';
import { type Content, markup, subsection } from '../html.js';
import { analysisDepartures, RECOMMENDATIONS } from '../prose/departures.js';
import { methodParagraphs } from '../prose/method.js';
import { resultParagraphs } from '../prose/results.js';
import { isScored, taskReport } from '../tasks/index.js';
import type { View } from '../view.js';

export const departuresOf = (view: View, about: About): string[] => [
  ...(about.departures ?? []),
  ...analysisDepartures(view),
];

export function methodSection(view: View, about: About, followUp: Statistics | null): Content {
  if (view.statistics.listeners.total === 0) return null;
  const source = RECOMMENDATIONS[view.statistics.kind] ?? 'its recommendation';
  const departures = departuresOf(view, about);
  const lead = departures.length > 0 && `The test departed from ${source} as follows.`;
  const unknown = about.procedure
    ? 'who the listeners were and how they were chosen, the headphones, the head tracker and the listening room'
    : 'anything but the ratings: listeners, stimuli, training, level and equipment';
  return [
    view.exhibits.prose('method', [...methodParagraphs(view, about, followUp), [lead, ...departures]]),
    markup`<p class="aside">Auralab does not know ${unknown}. Add them, and check them against the recommendation.</p>`,
    subsection(
      'Material',
      view.exhibits.table(about.materials ?? [], {
        name: 'material',
        title: 'What the stimuli were made from',
        note: 'Derived material was computed by the operation named, with these parameters.',
        columns: [
          textColumn('Material', ({ name }) => name),
          textColumn('Kind', ({ kind, status }) => `${kind}, ${status}`),
          textColumn('Origin', ({ origin }) => origin),
        ],
      }),
    ),
  ];
}

export function resultsSection(view: View): Content {
  const { participants, anova, paired } = view.statistics;
  if (participants < (isScored(view) ? 1 : 2)) return null;
  if (paired) return view.exhibits.prose('results', taskReport(view)?.results() ?? []);
  const lead =
    isScored(view) && anova.length > 0 && `The following is of each listener’s ${view.scale.label}.`;
  const usual = participants > 1 ? [[lead], ...resultParagraphs(view)] : [];
  return view.exhibits.prose('results', [...(taskReport(view)?.results() ?? []), ...usual]);
}
