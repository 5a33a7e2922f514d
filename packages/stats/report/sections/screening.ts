import type { AnalysisOptions } from '../../analyse.js';
import type { AbchrScreening, DiscriminationTests, MushraScreening } from '../../statistics.js';
import { CONDITION } from '../../table.js';
import { listed } from '../../wording.js';
import { countColumn, numberColumn, pColumn, textColumn } from '../exhibits/columns.js';
import { type Content, paragraph, subsection } from '../html.js';
import { forEachScale } from '../tasks/scales.js';
import type { View } from '../view.js';
import { withAndWithout } from './with-and-without.js';

export function screeningSection(view: View, options: AnalysisOptions): Content {
  const { mushraScreening, abchrScreening, listeners, overrides } = view.statistics;
  if (listeners.total === 0) return null;
  return [
    mushraScreening && paragraph(mushraRule(mushraScreening).join(' ')),
    abchrScreening && paragraph(abchrRule(abchrScreening).join(' ')),
    view.exhibits.table(listeners.leftOut, {
      name: 'left out',
      title: 'Listeners who were left out',
      note: 'Their ratings are kept with the data.',
      columns: [
        textColumn('Listener', (each) => each.participant),
        textColumn('Reason', (each) => each.reason),
      ],
    }),
    view.exhibits.table(overrides, {
      name: 'overrides',
      title: 'Decisions of the experimenter',
      note: 'Each has a recorded reason. It may name a person, so only an export with free text shows it.',
      columns: [
        textColumn('Listener', (each) => each.participant),
        textColumn('Decision', (each) => `${each.decision}, whatever the screening says`),
        textColumn('Reason', (each) => each.reason ?? 'recorded, and withheld here'),
      ],
    }),
    forEachScale(view, (own) => withAndWithout(own, options)),
    mushraScreening && subsection('Each listener', mushraTable(view, mushraScreening)),
    abchrScreening && subsection('Each listener', abchrTables(view, abchrScreening)),
  ];
}

export function mushraRule({ midAnchor, ignoredItems }: MushraScreening): string[] {
  const ignored = (ignoredItems ?? []).map((item) => item || 'the only item');
  const anchor = midAnchor === null ? '' : `, or the mid anchor (${midAnchor}) above 90,`;
  const exception =
    `More than 25% of the mid anchor’s ratings were above 90 on ${listed(ignored, 10)}. Those counted against nobody, ` +
    'but the items stayed in the number of items and in the rule for the hidden reference.';
  return [
    `By ITU-R BS.1534-3, a listener failed the screening who rated the hidden reference below 90${anchor} on more than 15% of the items, each repetition counting as an item.`,
    ...(ignored.length > 0 ? [exception] : []),
  ];
}

const conditionNames = (conditions: Record<string, string>[]): string =>
  listed(
    conditions.map((levels) => `“${Object.values(levels).join(' · ') || CONDITION}”`),
    6,
  );

export function abchrRule({ applied, audibleControls }: AbchrScreening): string[] {
  const grades = audibleControls
    ? `difference grades of the audible controls (${conditionNames(audibleControls.conditions)})`
    : 'difference grades';
  const unused =
    'Nobody was excluded on this test: where conditions are close to the reference, it would remove the very listeners who show that.';
  return [
    `After ITU-R BS.1116-3, a one-sided t-test at .05 asked whether each listener’s ${grades} lay below 0, that is, whether they heard differences.`,
    ...(applied || audibleControls ? [] : [unused]),
  ];
}

function outcomeColumn<Row extends { participant: string }>(
  { statistics }: View,
  fails: (row: Row) => boolean | null,
) {
  const analysed = new Set(statistics.listeners.analysed);
  const outcome = (row: Row): string => {
    const verdict = { true: 'fails', false: 'passes', null: 'not tested' }[`${fails(row)}` as const];
    return `${verdict}, ${analysed.has(row.participant) ? 'analysed' : 'left out'}`;
  };
  return { ...textColumn('Outcome', outcome), isBold: (row: Row) => fails(row) === true };
}

function mushraTable(view: View, { listeners, midAnchor }: MushraScreening): Content {
  type Listener = (typeof listeners)[number];
  const anchor = countColumn('Mid anchor above 90', (each: Listener) => each.midAnchorAbove90);
  return view.exhibits.table(listeners, {
    name: 'screening',
    title: 'Screening of each listener',
    note: 'Numbers of items.',
    columns: [
      textColumn('Listener', (each) => each.participant),
      countColumn('Items', (each) => each.items),
      countColumn('Hidden reference below 90', (each) => each.referenceBelow90),
      ...(midAnchor === null ? [] : [anchor]),
      outcomeColumn(view, (each) => (each.items > 0 || each.reason ? each.reason !== null : null)),
    ],
  });
}

function abchrTables(view: View, screening: AbchrScreening): Content {
  const { audibleControls, withoutEasyItems } = screening;
  const { easyItems } = withoutEasyItems;
  const tests = 'One-sided t-tests of the difference grades against 0';
  return [
    abchrTable(view, audibleControls ?? screening, {
      name: 'screening',
      title: 'Screening of each listener',
      note: `${tests}, over ${audibleControls ? 'the audible controls' : 'all trials'}.`,
    }),
    audibleControls &&
      abchrTable(view, screening, {
        name: 'screening on all trials',
        title: 'The same test over all trials',
        note: `${tests}. It excludes nobody.`,
        isDetail: true,
      }),
    easyItems.length > 0 &&
      withoutEasyItems.listeners.some(({ n }) => n > 0) &&
      abchrTable(view, withoutEasyItems, {
        name: 'screening without easy items',
        title: 'The same test without easy items, as ITU-R BS.1116-3 has it',
        note: `${tests}, without the conditions whose mean is −2 or lower: ${conditionNames(easyItems)}. It excludes nobody.`,
        isDetail: true,
      }),
  ];
}

function abchrTable(
  view: View,
  { listeners, wouldExclude }: DiscriminationTests,
  layout: { name: string; title: string; note: string; isDetail?: boolean },
): Content {
  const failing = new Set(wouldExclude);
  return view.exhibits.table(listeners, {
    ...layout,
    columns: [
      textColumn('Listener', (each) => each.participant),
      countColumn('Trials', (each) => each.n),
      numberColumn('Mean', (each) => each.mean),
      numberColumn('SD', (each) => each.sd),
      numberColumn('t', (each) => each.t),
      pColumn('p', (each) => each.p),
      outcomeColumn(view, (each) => (each.n > 1 ? failing.has(each.participant) : null)),
    ],
  });
}
