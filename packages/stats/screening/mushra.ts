import { type Cell, keyOf } from '../design/cells.js';
import type { Controls } from '../design/controls.js';
import type { MushraScreening } from '../statistics.js';
import { groupBy, levelOf, type RatingRow } from '../table.js';
import { counted } from '../wording.js';

// ITU-R BS.1534-3, 4.1.2. Every comparison is strict.
const GRADE = 90;
const ITEM_PERCENT = 15;
const LISTENER_PERCENT = 25;

const exceeds = (count: number, total: number, percent: number): boolean => 100 * count > percent * total;
const isHigh = (row: RatingRow): boolean => row.rating > GRADE;
const byListener = (rows: RatingRow[]) => groupBy(rows, (row) => row.participant);

/** Each repetition counts as an item. An ignored item stays in the number of items. */
export function screenMushra(cells: Cell[], everyone: string[], controls: Controls): MushraScreening {
  const { reference, midAnchor, itemFactors } = controls;
  const anchorCells = midAnchor ? cells.filter(midAnchor.matches) : [];
  const items = [...groupBy(anchorCells, (cell) => keyOf(cell, itemFactors)).values()].map((group) => {
    const rows = group.flatMap((cell) => cell.rows);
    const name = itemFactors.map((factor) => levelOf(group[0], factor)).join('/');
    return { name, rows, ignored: exceeds(rows.filter(isHigh).length, rows.length, LISTENER_PERCENT) };
  });
  const references = byListener(cells.filter(reference.matches).flatMap((cell) => cell.rows));
  const anchors = byListener(items.flatMap((item) => item.rows));
  const highAnchors = byListener(items.flatMap((item) => (item.ignored ? [] : item.rows.filter(isHigh))));

  const verdicts = everyone.map((participant) => {
    const own = references.get(participant) ?? [];
    const low = own.filter((row) => row.rating < GRADE).length;
    const high = highAnchors.get(participant)?.length ?? 0;
    const byReference = fault('hidden reference below', low, own.length);
    const byAnchor = fault('mid anchor above', high, anchors.get(participant)?.length ?? 0);
    const listener = {
      participant,
      items: own.length,
      referenceBelow90: low,
      midAnchorAbove90: midAnchor && high,
      reason: [byReference, byAnchor].filter(Boolean).join(' and ') || null,
    };
    return { listener, byReference, byAnchor };
  });
  const who = (failed: (verdict: (typeof verdicts)[number]) => unknown): string[] =>
    verdicts.filter(failed).map((verdict) => verdict.listener.participant);

  return {
    reference: reference.name,
    midAnchor: midAnchor && midAnchor.name,
    itemFactors,
    excluded: who((verdict) => verdict.listener.reason),
    applied: false,
    excludedByReference: who((verdict) => verdict.byReference),
    excludedByMidAnchor: midAnchor && who((verdict) => verdict.byAnchor),
    ignoredItems: midAnchor && items.filter((item) => item.ignored).map((item) => item.name),
    listeners: verdicts.map((verdict) => verdict.listener),
  };
}

function fault(what: string, count: number, items: number): string | null {
  if (!exceeds(count, items, ITEM_PERCENT)) return null;
  return `rated the ${what} ${GRADE} on ${count} of ${counted(items, 'item')}`;
}
