import { InputError } from '#base';
import { anova } from './anova/anova.js';
import { groupIntoCells, isCondition, levelsOf } from './design/cells.js';
import { unequalRepetitions, without } from './design/completeness.js';
import { findControls } from './design/controls.js';
import { readGrouping } from './design/layout.js';
import { checkSelection, narrow } from './design/selection.js';
import { usableRows } from './design/usable-rows.js';
import { equivalenceTests, listenersNeeded } from './follow-up.js';
import { explain, explainOtherPanel } from './notes.js';
import type { AnalysisOptions } from './options.js';
import { panelAgreement, reliabilityOf } from './reliability.js';
import { analysePanel, basicResults, fullResults } from './results.js';
import { screen } from './screening/screen.js';
import type { AnovaEffect, Statistics } from './statistics.js';
import { distinct, type RatingTable } from './table.js';

export type { AnalysisOptions };

const RESAMPLES = 10_000;

export function analyse(table: RatingTable, options: AnalysisOptions = {}): Statistics {
  checkNumbers(options);
  const { name, kind, synthetic, subject, value, between = [] } = table;
  const usable = usableRows(table);
  const everyone = listenersOf(table);
  const cells = groupIntoCells(usable.rows, table.within);
  const groupings = between.map((factor) => readGrouping(usable.rows, factor));
  const controls = kind === 'abchr' ? null : findControls(cells, table.within, options);
  const whole = { kind, within: table.within, cells, groupings, controls };
  for (const each of options.audibleControls ?? [])
    checkSelection('an audible control', each, { ...whole, groupings: [] });

  const screened = screen(whole, everyone, options);
  const { design, outside, ...narrowed } = narrow(whole, everyone, options);
  const eligible = without(everyone, outside);
  const panel = analysePanel(design, without(eligible, screened.leftOut));
  const results = fullResults(design, panel, options.resamples ?? RESAMPLES);
  const otherPanel = (listeners: string[]) => {
    const other = analysePanel(design, listeners);
    return other.listeners.length === panel.listeners.length ? null : basicResults(design, other);
  };
  const isApplied = screened.leftOut.length > 0;

  const statistics: Statistics = {
    name,
    kind,
    synthetic,
    listeners: {
      total: everyone.length,
      analysed: panel.listeners,
      leftOut: [
        ...screened.leftOut,
        ...outside.filter((each) => without([each.participant], screened.leftOut).length > 0),
        ...panel.leftOut,
      ],
    },
    design: { subject, within: design.within, between, value },
    levels: Object.fromEntries([
      ...design.within.map((factor) => [factor, levelsOf(design.cells.filter(isCondition), factor)]),
      ...design.groupings.map((each) => [each.name, distinct(each.levelByListener.values())]),
    ]),
    subset: narrowed.subset,
    ...results,
    equivalence: equivalenceTests(results, options),
    power: listenersNeeded(results, options),
    reliability: {
      ...panelAgreement(panel.cells.filter(isCondition)),
      listeners: reliabilityOf(design.cells, everyone, new Set(panel.listeners)),
    },
    mushraScreening: screened.mushraScreening,
    abchrScreening: screened.abchrScreening,
    overrides: screened.overrides,
    withExcluded: isApplied ? otherPanel(eligible) : null,
    withoutExcluded:
      !isApplied && screened.failing.length > 0 ? otherPanel(without(eligible, screened.failing)) : null,
    notes: [],
  };
  const notes = [options.notes ?? [], usable.notes, narrowed.notes, screened.notes, panel.notes];
  notes.push(unequalRepetitions(design.cells, panel.listeners));
  if (everyone.length > 1) notes.push(panel.layout.notes);
  if (kind === 'mushra' && !controls && everyone.length > 0) {
    notes.push(['No hidden reference is known, so the listeners were not screened.']);
  }
  return {
    ...statistics,
    notes: [...notes.flat(), ...explain(statistics), ...explainOtherPanel(statistics)],
  };
}

/** The ANOVA alone, on every listener who has all conditions: for simulations, which need it often. */
export function analyseVariance(table: RatingTable): AnovaEffect[] {
  const { kind, within, between = [] } = table;
  const { rows } = usableRows(table);
  const groupings = between.map((factor) => readGrouping(rows, factor));
  const design = { kind, within, cells: groupIntoCells(rows, within), groupings, controls: null };
  const { input } = analysePanel(design, listenersOf(table)).layout;
  return input ? anova(input) : [];
}

const listenersOf = ({ rows }: RatingTable): string[] =>
  distinct(rows.reduce((all, row) => all.add(row.participant), new Set<string>()));

function checkNumbers({
  equivalenceBound,
  targetPower,
  plannedDifference,
  resamples,
}: AnalysisOptions): void {
  const check = (what: string, value: number | undefined, fits: (x: number) => boolean, remedy: string) => {
    if (value === undefined || (Number.isFinite(value) && fits(value))) return;
    throw new InputError(`The ${what} cannot be ${value}.`, remedy);
  };
  check('equivalence bound', equivalenceBound, (x) => x > 0, 'Give a difference above 0.');
  check('planned difference', plannedDifference, (x) => x > 0, 'Give a difference above 0.');
  check('power', targetPower, (x) => x > 0.05 && x < 1, 'Give a share between 0.05 and 1, such as 0.8.');
  const isCount = (x: number) => Number.isInteger(x) && (x === 0 || (x >= 1000 && x <= 100_000));
  check('number of resamples', resamples, isCount, 'Give a whole number from 1000 to 100000, or 0 for none.');
}
