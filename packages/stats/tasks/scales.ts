import { againstZero } from '../comparisons/levels.js';
import { groupIntoCells, score } from '../design/cells.js';
import type { CellTest, Statistics, TestFamily } from '../statistics.js';
import type { RatingTable } from '../table.js';
import { byLevels, type Levels, type RatingScale, SCALE_FACTOR, without } from './task.js';

export interface ScaleResults extends RatingScale {
  /** For each condition, how often the analysed listeners chose each category. */
  counts: { levels: Levels; counts: number[] }[] | null;
  /** Where 0 means "like the reference". */
  againstZero: TestFamily<CellTest> | null;
  /** Where there are several scales, the whole analysis of this one. */
  statistics: Statistics | null;
}

/** Grades on different scales mean different things, so no statistic mixes them. */
export function tableByScale(table: RatingTable, scales: RatingScale[]): RatingTable[] {
  if (scales.length === 1) return [table];
  return scales.map(({ name }) => ({
    ...table,
    value: name,
    within: table.within.filter((factor) => factor !== SCALE_FACTOR),
    rows: table.rows
      .filter(({ levels }) => levels[SCALE_FACTOR] === name)
      .map((row) => ({ ...row, levels: without(row.levels, [SCALE_FACTOR]) })),
  }));
}

export function analyseScale(
  scale: RatingScale,
  table: RatingTable,
  statistics: Statistics,
): Omit<ScaleResults, 'statistics'> {
  const { categories } = scale;
  const { analysed } = statistics.listeners;
  const rows = table.rows.filter(({ participant }) => analysed.includes(participant));
  const counts =
    categories &&
    byLevels(rows).map((own) => ({
      levels: own[0].levels,
      counts: categories.map((category) => own.filter(({ rating }) => rating === category.score).length),
    }));
  return {
    ...scale,
    counts: counts ?? null,
    againstZero: scale.zeroIsNoDifference
      ? againstZero(score(groupIntoCells(rows, table.within), analysed))
      : null,
  };
}
