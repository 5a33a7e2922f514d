import type { LeftOut } from '../statistics.js';
import { cellName, counted, listed } from '../wording.js';
import { type Cell, isCondition, score, type ScoredCell } from './cells.js';

export function without(listeners: string[], leftOut: { participant: string }[]): string[] {
  const gone = new Set(leftOut.map((each) => each.participant));
  return listeners.filter((listener) => !gone.has(listener));
}

const REMEDY = 'Analyse a subset that all have rated, or average over the factor in which they differ.';

/** Listwise deletion, unless it would leave nobody to compare. */
export function completePanel(allCells: Cell[], listeners: string[]) {
  const cells = score(allCells, listeners);
  const incomplete = incompleteListeners(cells, listeners);
  if (incomplete.length === 0) return { listeners, cells, leftOut: [], notes: [] };
  const complete = without(listeners, incomplete);
  if (complete.length >= 2) {
    const few = `Only ${complete.length} of ${listeners.length} listeners rated every condition. ${REMEDY}`;
    const notes = complete.length < incomplete.length ? [few] : [];
    return { listeners: complete, cells: score(allCells, complete), leftOut: incomplete, notes };
  }
  const names = incomplete.map((each) => each.participant);
  const note =
    `Not every condition was rated by ${listed(names, 20)}. Leaving them out would leave fewer than two listeners, ` +
    'so means and t-tests use the ratings that there are. The means of two levels may then rest on different conditions. ' +
    REMEDY;
  return { listeners, cells, leftOut: [], notes: [note] };
}

/** An unfinished session may have every condition, but fewer repetitions; a doubled row gives more. */
export function unequalRepetitions(cells: Cell[], listeners: string[]): string[] {
  const counts = new Map(listeners.map((listener) => [listener, 0]));
  const conditions = cells.filter(isCondition);
  // With one rating a score, a missing one is a missing condition, which has its own note.
  if (conditions.every(({ rows }) => rows.length <= listeners.length)) return [];
  for (const { rows } of conditions) {
    for (const { participant } of rows) {
      const count = counts.get(participant);
      if (count !== undefined) counts.set(participant, count + 1);
    }
  }
  const usual = [...counts.values()].sort((a, b) => a - b)[Math.floor(counts.size / 2)];
  const others = [...counts]
    .filter(([, count]) => count !== usual)
    .map(([name, count]) => `${name} gave ${count}`);
  if (others.length === 0) return [];
  return [
    `The usual number of ratings of the conditions is ${usual} a listener, but ${listed(others, 10)}. ` +
      'Their scores are means over what they gave, and count like the others.',
  ];
}

/** The listeners who lack a condition that another of them rated. */
function incompleteListeners(cells: ScoredCell[], listeners: string[]): LeftOut[] {
  const conditions = cells.filter(isCondition);
  return listeners.flatMap((participant, i) => {
    const missing = conditions.filter((cell) => Number.isNaN(cell.scores[i]));
    if (missing.length === 0) return [];
    const which = missing.length <= 3 ? ` (${listed(missing.map(cellName), 3, '; ')})` : '';
    const reason = `has no rating for ${missing.length} of ${counted(conditions.length, 'condition')}${which}`;
    return { participant, cause: 'incomplete', reason };
  });
}
