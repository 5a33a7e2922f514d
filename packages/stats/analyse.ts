import { anova } from './anova/anova.js';
import { againstReference, againstZero, compareLevels, scoresByLevel } from './comparisons.js';
import { type Cell, groupIntoCells, isCondition, levelsOf, score, type ScoredCell } from './design/cells.js';
import { incompleteListeners } from './design/completeness.js';
import { findControls } from './design/controls.js';
import { layOut, readGrouping } from './design/layout.js';
import { usableRows } from './design/usable-rows.js';
import { friedman } from './inference/ranks.js';
import { shapiroWilk } from './inference/shapiro.js';
import { summarise } from './inference/summary.js';
import { explain } from './notes.js';
import { applyAbchr, applyMushra, UNSCREENED } from './screening/screen.js';
import type { LeftOut, Statistics } from './statistics.js';
import { distinct, type RatingTable } from './table.js';
import { listed } from './wording.js';

export interface AnalysisOptions {
  /** In a table without roles, the level of the first within factor that is the hidden reference. */
  referenceLevel?: string;
  /** A role or a level of the first within factor. By default the role `anchor70`, if there is one. */
  midAnchor?: string;
  /** False reports the screening but analyses everyone. */
  exclude?: boolean;
  /** Lets ABC/HR screening exclude. Right only if every condition is known to be audible. */
  screenAbchr?: boolean;
  /** The caller's own notes, which go first. */
  notes?: string[];
}

export function analyse(table: RatingTable, options: AnalysisOptions = {}): Statistics {
  const { name, kind, synthetic, subject, value, within, between = [] } = table;
  const { exclude = true, screenAbchr = false } = options;
  const usable = usableRows(table);
  const everyone = distinct(table.rows.map((row) => row.participant));
  const allCells = groupIntoCells(usable.rows, within);
  const groupings = between.map((factor) => readGrouping(usable.rows, factor));
  const controls = kind === 'abchr' ? null : findControls(allCells, within, options);

  let screened = UNSCREENED;
  if (kind === 'abchr') screened = applyAbchr(usable.rows, everyone, exclude && screenAbchr);
  else if (controls) screened = applyMushra(allCells, everyone, controls, exclude);
  const panel = completePanel(allCells, without(everyone, screened.leftOut));
  const conditions = panel.cells.filter(isCondition);
  const layout = layOut(conditions, within, groupings, panel.listeners);

  const statistics: Statistics = {
    name,
    kind,
    synthetic,
    participants: panel.listeners.length,
    listeners: {
      total: everyone.length,
      analysed: panel.listeners,
      leftOut: [...screened.leftOut, ...panel.leftOut],
    },
    design: { subject, within, between, value },
    levels: Object.fromEntries([
      ...within.map((factor) => [factor, levelsOf(allCells.filter(isCondition), factor)]),
      ...groupings.map((each) => [each.name, distinct(each.levelByListener.values())]),
    ]),
    anova: layout.input ? anova(layout.input) : [],
    ...byFactor(conditions, within),
    cells: panel.cells.map(({ scores, ...cell }) => ({
      ...cell,
      ...summarise(scores),
      shapiro: shapiroWilk(scores),
    })),
    againstZero: kind === 'abchr' ? againstZero(panel.cells) : null,
    againstReference: controls && againstReference(panel.cells, controls),
    mushraScreening: screened.mushraScreening,
    abchrScreening: screened.abchrScreening,
    notes: [],
  };
  const notes = [options.notes ?? [], usable.notes, screened.notes, panel.notes];
  if (everyone.length > 1) notes.push(layout.notes);
  if (kind === 'mushra' && !controls && everyone.length > 0) {
    notes.push(['No hidden reference is known, so the listeners were not screened.']);
  }
  return { ...statistics, notes: [...notes.flat(), ...explain(statistics)] };
}

function without(listeners: string[], leftOut: LeftOut[]): string[] {
  const gone = new Set(leftOut.map((each) => each.participant));
  return listeners.filter((listener) => !gone.has(listener));
}

/** Listwise deletion, unless it would leave nobody to compare. */
function completePanel(allCells: Cell[], listeners: string[]) {
  const cells = score(allCells, listeners);
  const incomplete = incompleteListeners(cells, listeners);
  if (incomplete.length === 0) return { listeners, cells, leftOut: [], notes: [] };
  const complete = without(listeners, incomplete);
  if (complete.length >= 2) {
    return { listeners: complete, cells: score(allCells, complete), leftOut: incomplete, notes: [] };
  }
  const names = incomplete.map((each) => each.participant);
  const note =
    `Not every condition was rated by ${listed(names, 20)}. Leaving them out would leave fewer than two listeners, ` +
    'so means and t-tests use the ratings that there are. The means of two levels may then rest on different conditions.';
  return { listeners, cells, leftOut: [], notes: [note] };
}

function byFactor(conditions: ScoredCell[], within: string[]) {
  const levels = within.map((factor) => scoresByLevel(conditions, factor));
  const factors = within.map((factor, i) => compareLevels(factor, levels[i]));
  const [first = []] = levels;
  return {
    descriptives: factors.at(0)?.descriptives ?? [],
    pairwise: factors.at(0)?.pairs.tests ?? [],
    friedman: friedman(first.map((each) => each.scores)),
    shapiro: first.map(({ level, scores }) => ({ level, ...shapiroWilk(scores) })),
    factors,
  };
}
