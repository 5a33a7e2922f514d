import {
  type Cell,
  groupIntoCells,
  isCondition,
  keyOf,
  meanScores,
  roleRank,
  score,
  type ScoredCell,
} from '../design/cells.js';
import { type Grouping, readGrouping } from '../design/layout.js';
import { narrowTable } from '../design/selection.js';
import { usableRows } from '../design/usable-rows.js';
import { summarise } from '../inference/summary.js';
import type { AdjustedP, CellName, Interval, Statistics, Summary } from '../statistics.js';
import { CONDITION, groupBy, levelOf, type RatingRow, type RatingTable, REFERENCE } from '../table.js';
import { roleName } from '../wording.js';
import { Exhibits } from './exhibits/exhibits.js';
import type { CORRECTIONS } from './follow-up/follow-up.js';

/** One row of a plot or of a table of means. */
export interface Entry extends Summary {
  label: string;
  /** A hidden reference or an anchor. */
  control: boolean;
}

export interface Scale {
  label: string;
  decimals: number;
  /** What an axis covers whatever the ratings are. */
  covers: number[];
  /** Where "no difference" lies. */
  zero?: number;
  /** Quartiles are the medians of the halves, as ITU-R BS.1534-3 has them. */
  ituQuartiles?: boolean;
}

export function quartilesOf(summary: Summary, itu = false): Interval | null {
  const [low, high] = itu ? [summary.q1Itu, summary.q3Itu] : [summary.q1, summary.q3];
  return low === null || high === null ? null : [low, high];
}

const MOST_OVERVIEW_CONDITIONS = 24;

const natural = new Intl.Collator('en', { numeric: true }).compare;

/** The analysed listeners' ratings, in the order and with the names that the report shows. */
export class View {
  /** The within and between factors that have more than one level. */
  readonly within: string[];
  readonly between: string[];
  /** All within factors if the conditions are few, else the first. */
  readonly overviewFactors: string[];
  readonly scale: Scale;
  /** Of every listener, analysed or not. */
  readonly allCells: Cell[];
  private readonly cells: Cell[];
  private readonly scored: ScoredCell[];
  private readonly groupings: Grouping[];
  private readonly order: Map<string, Map<string, number>>;

  constructor(
    readonly table: RatingTable,
    readonly statistics: Statistics,
    readonly correction: (typeof CORRECTIONS)[keyof typeof CORRECTIONS],
    readonly exhibits = new Exhibits(),
    /** One for each of several scales. */
    readonly scaleTables: RatingTable[] = [],
  ) {
    const { design, levels, listeners } = statistics;
    const analysed = new Set(listeners.analysed);
    const isAnalysed = (row: RatingRow): boolean => analysed.has(row.participant);
    const { rows } = usableRows(narrowTable(table, { subset: statistics.subset ?? {} }));
    const given = new Map(Object.entries(table.levelOrder ?? {}));
    this.order = new Map(
      Object.entries(levels).map(([factor, all]) => [factor, ranking(all, given.get(factor) ?? [])]),
    );
    this.within = design.within.filter((factor) => levels[factor].length > 1);
    this.between = design.between.filter((factor) => levels[factor].length > 1);
    this.allCells = this.sorted(groupIntoCells(rows, design.within));
    this.cells = this.allCells
      .map((cell) => (listeners.leftOut.length > 0 ? { ...cell, rows: cell.rows.filter(isAnalysed) } : cell))
      .filter((cell) => cell.rows.length > 0);
    this.scored = score(this.cells, listeners.analysed);
    this.groupings = this.between.map((factor) => readGrouping(rows, factor));
    const few = this.cells.filter(isCondition).length <= MOST_OVERVIEW_CONDITIONS;
    this.overviewFactors = few ? this.within : this.within.slice(0, 1);
    this.scale = { ...scaleOf(statistics), ituQuartiles: statistics.kind === 'mushra' };
  }

  /** A t-test's p after the chosen correction. */
  adjusted(test: AdjustedP): number | null {
    return test[`p${this.correction}`];
  }

  /** Another analysis within the same report. */
  of(statistics: Statistics, table = this.table): View {
    return new View(table, statistics, this.correction, this.exhibits);
  }

  /** In a table without roles, the level of the first factor that is the hidden reference. */
  get referenceLevel(): string | undefined {
    const { design, mushraScreening } = this.statistics;
    const hasRoles = this.allCells.some((cell) => cell.role === REFERENCE);
    return hasRoles
      ? undefined
      : this.levels(design.within[0]).find((level) => level === mushraScreening?.reference);
  }

  levels(factor: string): string[] {
    return [...(this.order.get(factor)?.keys() ?? [])];
  }

  position(factor: string, level: string): number {
    return this.order.get(factor)?.get(level) ?? -1;
  }

  sorted<T extends CellName>(cells: T[]): T[] {
    const byLevel = (a: T, b: T): number =>
      this.within
        .map(
          (factor) => this.position(factor, levelOf(a, factor)) - this.position(factor, levelOf(b, factor)),
        )
        .find((difference) => difference !== 0) ?? 0;
    return cells.toSorted(
      (a, b) => roleRank(a.role) - roleRank(b.role) || natural(a.role, b.role) || byLevel(a, b),
    );
  }

  /** The levels of `factors`, and the role unless it is a condition. */
  label(cell: CellName, factors = this.within): string {
    const levels = factors.map((factor) => levelOf(cell, factor)).filter(Boolean);
    return (isCondition(cell) ? levels : [roleName(cell.role), ...levels]).join(' · ') || CONDITION;
  }

  /** Over listeners, of their means of the conditions at these levels of within or between factors. */
  summaryAt(...at: [factor: string, level: string][]): Summary {
    const within = at.filter(([factor]) => this.within.includes(factor));
    const cells = this.scored.filter(
      (cell) => isCondition(cell) && within.every(([factor, level]) => levelOf(cell, factor) === level),
    );
    if (cells.length === 0) return summarise(new Float64Array());
    const belongs = (listener: string): boolean =>
      this.groupings.every(({ name, levelByListener }) =>
        at.every(([factor, level]) => factor !== name || levelByListener.get(listener) === level),
      );
    return summarise(meanScores(cells).filter((_, i) => belongs(this.statistics.listeners.analysed[i])));
  }

  means(factor: string): Entry[] {
    const reference =
      factor === this.statistics.design.within[0] ? this.statistics.mushraScreening?.reference : null;
    return this.levels(factor)
      .map((level) => ({ label: level, control: level === reference, ...this.summaryAt([factor, level]) }))
      .filter((entry) => entry.n > 0);
  }

  /** The conditions by `overviewFactors`, then each control over all its trials. */
  overview(): (Entry & { ratings: Float64Array })[] {
    const shown = (cell: CellName): string[] => (isCondition(cell) ? this.overviewFactors : []);
    const key = (cell: CellName): string => keyOf(cell, shown(cell)) + cell.role;
    const scored = groupBy(this.scored, key);
    const { design, mushraScreening } = this.statistics;
    return [...groupBy(this.cells, key)].map(([name, cells]) => ({
      label: this.label(cells[0], shown(cells[0])),
      control: !isCondition(cells[0]) || levelOf(cells[0], design.within[0]) === mushraScreening?.reference,
      ratings: new Float64Array(cells.flatMap((cell) => cell.rows.map((row) => row.rating))).sort(),
      ...summarise(meanScores(scored.get(name) ?? [])),
    }));
  }
}

function ranking(levels: string[], given: string[]): Map<string, number> {
  const ordered = new Set([...given.filter((level) => levels.includes(level)), ...levels.toSorted(natural)]);
  return new Map([...ordered].map((level, i) => [level, i]));
}

function scaleOf({ kind, design, cells, abx, paired, scales }: Statistics): Scale {
  if (abx || paired) return { label: design.value, decimals: 2, covers: [0, 1], zero: 0.5 };
  if (scales) {
    const [{ range, zeroIsNoDifference }] = scales;
    return { label: design.value, decimals: 2, covers: range, zero: zeroIsNoDifference ? 0 : undefined };
  }
  if (kind === 'abchr') return { label: 'Difference grade', decimals: 2, covers: [-4, 0], zero: 0 };
  const largest = cells.reduce((most, cell) => Math.max(most, Math.abs(cell.mean ?? 0)), 0) || 1;
  if (kind === 'mushra' && largest > 10) return { label: 'Rating', decimals: 1, covers: [0, 100] };
  const decimals = Math.min(12, Math.max(1, 2 - Math.floor(Math.log10(largest))));
  return { label: design.value, decimals, covers: [] };
}
