import { analyse, type AnalysisOptions } from '../../analyse.js';
import type { Statistics } from '../../statistics.js';
import type { RatingTable } from '../../table.js';

/** What a reader asks beyond the standard analysis. It adds to the report, and leaves that analysis as it is. */
export interface FollowUp extends Pick<
  AnalysisOptions,
  'subset' | 'equivalenceBound' | 'targetPower' | 'plannedDifference'
> {
  /** For every test of a pair. Hochberg's by default. */
  correction?: keyof typeof CORRECTIONS;
}

export const CORRECTIONS = { hochberg: 'Hochberg', holm: 'Holm', bonferroni: 'Bonferroni' } as const;

/**
 * Null if nothing is asked that needs an analysis of its own. While a study runs, some of its levels may have no
 * rating yet; they are passed over.
 */
export function analyseFollowUp(
  table: RatingTable,
  { levels }: Statistics,
  options: AnalysisOptions,
  { subset: asked = {}, equivalenceBound, targetPower, plannedDifference }: FollowUp,
): Statistics | 'unrated' | null {
  const rated = new Map(Object.entries(levels));
  const subset = Object.entries(asked).flatMap(([factor, kept]): [string, string[]][] => {
    const all = rated.get(factor) ?? [];
    return all.every((level) => kept.includes(level))
      ? []
      : [[factor, kept.filter((level) => all.includes(level))]];
  });
  if (subset.some(([, kept]) => kept.length === 0)) return 'unrated';
  if (subset.length === 0 && equivalenceBound === undefined && targetPower === undefined) return null;
  const narrowed = { ...options.subset, ...Object.fromEntries(subset) };
  return analyse(table, { ...options, subset: narrowed, equivalenceBound, targetPower, plannedDifference });
}
