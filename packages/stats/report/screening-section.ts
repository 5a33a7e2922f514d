import type { AbchrScreening, MushraScreening, Statistics } from '../statistics.js';
import { listed } from '../wording.js';
import { fixed, pText } from './format.js';
import { type Column, type Content, folded, markup, paragraph, table } from './html.js';

type Listener<S extends { listeners: unknown[] }> = S['listeners'][number];

export function screeningSection({ mushraScreening, abchrScreening, listeners }: Statistics): Content {
  if (listeners.total === 0) return null;
  return [mushraScreening && mushra(mushraScreening), abchrScreening && abchr(abchrScreening)];
}

const outcome = (fails: boolean, applied: boolean): Content =>
  fails ? markup`<b>${applied ? 'excluded' : 'fails, not excluded'}</b>` : 'passes';

function mushra({ listeners, midAnchor, ignoredItems, applied }: MushraScreening): Content {
  const columns: Column<Listener<MushraScreening>>[] = [
    { heading: 'Listener', cell: (each) => each.participant, text: true },
    { heading: 'Items', cell: (each) => each.items },
    { heading: 'Hidden reference below 90', cell: (each) => each.referenceBelow90 },
    { heading: 'Mid anchor above 90', cell: (each) => fixed(each.midAnchorAbove90, 0) },
    {
      heading: 'Outcome',
      cell: (each) => (each.items > 0 || each.reason ? outcome(each.reason !== null, applied) : 'not tested'),
      text: true,
    },
  ];
  const ignored = (ignoredItems ?? []).map((item) => item || 'the only item');
  return [
    paragraph([
      `By ITU-R BS.1534-3, a listener fails who rates the hidden reference below 90, or the mid anchor above 90, on more
      than 15 % of the items. Each repetition counts as an item. `,
      midAnchor === null
        ? 'There is no mid anchor here, so only the first rule applies.'
        : `The mid anchor is ${midAnchor}.`,
      ignored.length > 0 &&
        ` More than 25 % of its ratings are above 90 on ${listed(ignored)}, so those ratings count against nobody.`,
    ]),
    folded(listeners.length, 'Listeners', table('Numbers of items.', columns, listeners)),
  ];
}

function abchr({ listeners, wouldExclude, excluded }: AbchrScreening): Content {
  const failing = new Set(wouldExclude);
  const applied = excluded.length > 0;
  const columns: Column<Listener<AbchrScreening>>[] = [
    { heading: 'Listener', cell: (each) => each.participant, text: true },
    { heading: 'Trials', cell: (each) => each.n },
    { heading: 'Mean', cell: (each) => fixed(each.mean) },
    { heading: 'SD', cell: (each) => fixed(each.sd) },
    { heading: 't', cell: (each) => fixed(each.t) },
    { heading: 'p', cell: (each) => pText(each.p) },
    {
      heading: 'Outcome',
      cell: (each) => (each.n > 1 ? outcome(failing.has(each.participant), applied) : 'not tested'),
      text: true,
    },
  ];
  return [
    paragraph([
      'ITU-R BS.1116-3 asks of each listener whether their difference grades lie below 0, that is, whether they hear differences.',
      !applied &&
        ` Nobody is excluded on this test: where conditions are close to the reference, it would remove the very
        listeners who show that.`,
    ]),
    folded(
      listeners.length,
      'Listeners',
      table('One-sided t-tests over all trials, at 0.05.', columns, listeners),
    ),
  ];
}
