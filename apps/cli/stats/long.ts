import { InputError } from '#base';
import { columnIndex, hasColumn, type Table } from '#formats';
import { listed } from '#stats';
import { countComplete, folded, type Layout, levelsBy } from './layout.js';
import type { Values } from './values.js';

/** Someone else's column named `role` does not say "condition". */
function isExport(source: Table): boolean {
  if (!hasColumn(source, 'role')) return false;
  const at = columnIndex(source, 'role');
  return source.rows.length === 0 || source.rows.some(({ cells }) => folded(cells[at]) === 'condition');
}

const OTHER_METHOD =
  "This export is not of MUSHRA or ABC/HR, so its answers are analysed as plain ratings. The method's own analysis is in the export's report.";

/** The other methods put columns of their own between `rating` and `fault`. */
const isOfOtherMethod = ({ header }: Table): boolean =>
  header.includes('rating') && header.indexOf('fault') > header.indexOf('rating') + 1;

export function longLayout(source: Table, values: Values): Layout {
  const { subject = 'participant', value = 'rating', within, between, averageOver } = values;
  const origin = isExport(source) ? 'export' : 'other';
  const layout: Layout = {
    origin,
    source,
    subject,
    value,
    within: within ?? [],
    between,
    averageOver,
    notes: [],
  };
  if (origin === 'export') {
    const own = within ? layout : { ...layout, ...ownFactors(layout) };
    if (!isOfOtherMethod(source)) return own;
    // The hidden reference of a pair is no control to screen by, and its row only mirrors its opponent's.
    const roleAt = columnIndex(source, 'role');
    const rows = source.rows.filter(
      ({ cells }) => cells[roleAt] !== 'reference' || !source.header.includes('opponent'),
    );
    return { ...own, source: { ...own.source, rows }, kind: 'other', notes: [...own.notes, OTHER_METHOD] };
  }
  if (within) return layout;
  if (between.length > 0) return layout;
  throw new InputError(
    '--within is missing.',
    `Name the factors among the columns: ${source.header.join(', ')}.`,
  );
}

/** An export has its factors between `participant` and `role`. Their pattern shows a study's groups and subsets. */
function ownFactors({
  source,
  subject,
  between,
  averageOver,
}: Layout): Pick<Layout, 'within' | 'between' | 'notes'> {
  const given = [...between, ...averageOver].map((name) => columnIndex(source, name));
  const factors = source.header
    .slice(0, columnIndex(source, 'role'))
    .filter((_, at) => at > 0 && !given.includes(at))
    .map((name) => {
      const own = levelsBy(source, subject, name);
      const isShared = own.length < 2 || countComplete(own) > 0;
      return { name, use: isShared ? 'within' : own.every(({ size }) => size === 1) ? 'between' : 'pooled' };
    });
  const named = (use: string): string[] =>
    factors.filter((each) => each.use === use).map((each) => each.name);
  const notes = [
    [named('between'), 'Each listener has one level of', 'so the levels are taken for groups'],
    [named('pooled'), 'No listener rated every level of', "so scores are means over a listener's own"],
  ] as const;
  return {
    within: named('within'),
    between: [...between, ...named('between')],
    notes: notes
      .filter(([names]) => names.length > 0)
      .map(([names, cause, effect]) => `${cause} ${listed(names)}, ${effect}.`),
  };
}
