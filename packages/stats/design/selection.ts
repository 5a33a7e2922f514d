import { InputError } from '#base';
import type { AnalysisOptions } from '../options.js';
import type { CellName, LeftOut, Selection } from '../statistics.js';
import { distinct, levelOf, type RatingTable } from '../table.js';
import { listed } from '../wording.js';
import { type Cell, groupIntoCells, isCondition, levelsOf } from './cells.js';
import type { Controls } from './controls.js';
import type { Grouping } from './layout.js';

/** The ratings, laid out for analysis. */
export interface Design {
  kind: RatingTable['kind'];
  within: string[];
  cells: Cell[];
  groupings: Grouping[];
  controls: Controls | null;
}

/** A hidden reference or anchor is not held to a factor of which it has no level. */
export const isSelected = (cell: Pick<CellName, 'levels'>, selection: Selection): boolean =>
  Object.entries(selection).every(([factor, levels]) => {
    const level = levelOf(cell, factor);
    return level === '' || levels.includes(level);
  });

export const selectionName = (selection: Selection): string =>
  Object.entries(selection)
    .map(([factor, levels]) => `${factor} ${listed(levels, 10)}`)
    .join('; ');

export function checkSelection(
  what: string,
  selection: Selection,
  { within, cells, groupings }: Design,
): void {
  if (cells.length === 0) return;
  for (const [factor, levels] of Object.entries(selection)) {
    const grouping = groupings.find(({ name }) => name === factor);
    if (!grouping && !within.includes(factor)) {
      const factors = [...within, ...groupings.map(({ name }) => name)];
      throw new InputError(
        `"${factor}" is no factor that can choose ${what}.`,
        `Choose from ${listed(factors)}.`,
      );
    }
    const known = grouping
      ? distinct(grouping.levelByListener.values())
      : levelsOf(cells.filter(isCondition), factor);
    const unknown = levels.find((level) => !known.includes(level));
    if (unknown === undefined && levels.length > 0) continue;
    const problem =
      unknown === undefined ? `No level of "${factor}" is named` : `"${unknown}" is no level of "${factor}"`;
    throw new InputError(`${problem}, for ${what}.`, `Choose from ${listed(known, 20)}.`);
  }
}

/** The table as a report on the narrowed analysis needs it. */
export function narrowTable(
  table: RatingTable,
  { subset = {}, averageOver = [] }: AnalysisOptions,
): RatingTable {
  const rows =
    Object.keys(subset).length > 0 ? table.rows.filter((row) => isSelected(row, subset)) : table.rows;
  return { ...table, rows, within: table.within.filter((factor) => !averageOver.includes(factor)) };
}

/** Applies `subset` and `averageOver`. A hidden reference outside the subset still serves the tests against it. */
export function narrow(
  whole: Design,
  everyone: string[],
  { subset = {}, averageOver = [] }: AnalysisOptions,
) {
  checkSelection('the subset', subset, whole);
  const { controls } = whole;
  const stray = averageOver.find(
    (factor) =>
      !whole.within.includes(factor) || (factor === whole.within[0] && controls?.cells.some(isCondition)),
  );
  if (stray !== undefined) {
    throw new InputError(
      `The ratings cannot be averaged over "${stray}".`,
      'Name a within factor that does not hold the hidden reference.',
    );
  }
  const isKept = (factor: string): boolean => !averageOver.includes(factor);
  const within = whole.within.filter(isKept);
  const narrowed = (cells: Cell[], selection: Selection): Cell[] => {
    const kept = cells.filter((cell) => isSelected(cell, selection));
    return averageOver.length === 0
      ? kept
      : groupIntoCells(
          kept.flatMap((cell) => cell.rows),
          within,
        );
  };
  const isInside = (factor: string, level: string) => isSelected({ levels: { [factor]: level } }, subset);
  const outside = everyone.flatMap((participant): LeftOut[] => {
    const group = whole.groupings.find(
      ({ name, levelByListener }) => !isInside(name, levelByListener.get(participant) ?? ''),
    );
    return group
      ? [{ participant, cause: 'subset', reason: `is in a group of ${group.name} outside the subset` }]
      : [];
  });
  const design: Design = {
    kind: whole.kind,
    within,
    cells: narrowed(whole.cells, subset),
    groupings: whole.groupings.map(({ name, levelByListener }) => ({
      name,
      levelByListener: new Map([...levelByListener].filter(([, level]) => isInside(name, level))),
    })),
    controls: controls && {
      ...controls,
      cells: narrowed(
        controls.cells,
        Object.fromEntries(
          Object.entries(subset).filter(([factor]) => controls.itemFactors.includes(factor)),
        ),
      ),
      itemFactors: controls.itemFactors.filter(isKept),
    },
  };
  const scope = selectionName(subset);
  const notes = [
    ...(scope ? [`Only a subset is analysed: ${scope}. The screening uses all ratings.`] : []),
    ...(averageOver.length > 0
      ? [`A score is a listener's mean over the levels of ${listed(averageOver)} that they rated.`]
      : []),
  ];
  return { design, outside, subset: scope ? subset : null, notes };
}
