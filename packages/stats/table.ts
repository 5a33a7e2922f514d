export interface RatingRow {
  participant: string;
  /** `condition`, `reference` or an anchor's name. */
  role: string;
  /** A hidden reference or anchor has levels only for the factors that choose its trial. */
  levels: Record<string, string>;
  /** In ABC/HR, the difference grade. */
  rating: number;
}

export interface RatingTable {
  name: string;
  kind: 'mushra' | 'abchr' | 'other';
  /** The listeners are simulated. */
  synthetic: boolean;
  /** Names of the participant and rating columns. */
  subject: string;
  value: string;
  within: string[];
  between?: string[];
  rows: RatingRow[];
  /** The study's order of levels, for tables and plots. It changes no statistic. */
  levelOrder?: Record<string, string[]>;
}

export const CONDITION = 'condition';
export const REFERENCE = 'reference';

/** The empty string where there is no level, also for a factor named like a member of `Object`. */
export function levelOf(holder: { levels: Record<string, string> }, factor: string): string {
  const level = holder.levels[factor];
  return typeof level === 'string' ? level : '';
}

/** The same in every locale: upper case first. */
export const byteOrder = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const distinct = (values: Iterable<string>): string[] => [...new Set(values)].sort(byteOrder);

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
