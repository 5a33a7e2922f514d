import type { LeftOut } from '../statistics.js';
import { cellName, counted, listed } from '../wording.js';
import { isCondition, type ScoredCell } from './cells.js';

/** The listeners who lack a condition that another of them rated. */
export function incompleteListeners(cells: ScoredCell[], listeners: string[]): LeftOut[] {
  const conditions = cells.filter(isCondition);
  return listeners.flatMap((participant, i) => {
    const missing = conditions.filter((cell) => Number.isNaN(cell.scores[i]));
    if (missing.length === 0) return [];
    const which = missing.length <= 3 ? ` (${listed(missing.map(cellName), 3, '; ')})` : '';
    const reason = `has no rating for ${missing.length} of ${counted(conditions.length, 'condition')}${which}`;
    return { participant, cause: 'incomplete', reason };
  });
}
