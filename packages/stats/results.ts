import { anova } from './anova/anova.js';
import { againstReference, againstZero, compareLevels, scoresByLevel } from './comparisons/levels.js';
import { compareGroups } from './comparisons/groups.js';
import { groupPairsHeldFixed, pairsHeldFixed } from './comparisons/held-fixed.js';
import { isCondition, score } from './design/cells.js';
import { completePanel } from './design/completeness.js';
import { layOut } from './design/layout.js';
import type { Design } from './design/selection.js';
import { MOST_RESAMPLED, Resampler } from './inference/resampling.js';
import { shapiroWilk } from './inference/shapiro.js';
import { summarise } from './inference/summary.js';
import type { BasicResults, Results } from './statistics.js';

/** Those of `listeners` who can be analysed together, with their scores. */
export function analysePanel({ cells, within, groupings }: Design, listeners: string[]) {
  const panel = completePanel(cells, listeners);
  const conditions = panel.cells.filter(isCondition);
  return { ...panel, conditions, layout: layOut(conditions, within, groupings, panel.listeners) };
}
type Panel = ReturnType<typeof analysePanel>;

function overall({ kind, controls }: Design, { listeners, cells, layout }: Panel) {
  return {
    participants: listeners.length,
    anova: layout.input ? anova(layout.input) : [],
    againstZero: kind === 'abchr' ? againstZero(cells) : null,
    againstReference: controls && againstReference(cells, score(controls.cells, listeners), controls),
  };
}

export function basicResults(design: Design, panel: Panel): BasicResults {
  const first = design.within
    .slice(0, 1)
    .map((factor) => compareLevels(factor, scoresByLevel(panel.conditions, factor)));
  return {
    ...overall(design, panel),
    descriptives: first.at(0)?.descriptives ?? [],
    pairwise: first.at(0)?.pairs.tests ?? [],
  };
}

export function fullResults(design: Design, panel: Panel, resamples: number): Results {
  const { within, groupings } = design;
  const { conditions, listeners } = panel;
  const resampler =
    resamples > 0 && listeners.length <= MOST_RESAMPLED ? new Resampler(resamples) : undefined;
  const groups = groupings.map(({ name, levelByListener }) => ({
    name,
    levels: listeners.map((listener) => levelByListener.get(listener) ?? ''),
  }));
  const factors = within.map((factor) => ({
    ...compareLevels(factor, scoresByLevel(conditions, factor), resampler),
    heldFixed: pairsHeldFixed(factor, conditions, within, groups),
  }));
  const first = factors.at(0);
  return {
    ...overall(design, panel),
    descriptives: first?.descriptives ?? [],
    pairwise: first?.pairs.tests ?? [],
    friedman: first?.friedman ?? null,
    shapiro: first?.shapiro ?? [],
    factors,
    groups: (conditions.length > 0 ? groups : []).map((factor) => ({
      ...compareGroups(factor, conditions),
      heldFixed: groupPairsHeldFixed(factor, conditions, groups),
    })),
    cells: panel.cells.map(({ scores, ...cell }) => ({
      ...cell,
      ...summarise(scores),
      shapiro: shapiroWilk(scores),
    })),
    resamples,
  };
}
