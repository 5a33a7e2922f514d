import { isCondition } from '../../design/cells.js';
import { selectionName } from '../../design/selection.js';
import type { AnovaEffect, CellTest, Statistics } from '../../statistics.js';
import { cellName, counted, listed } from '../../wording.js';
import { correctedP, effectName, fixed, isSignificant } from '../format.js';
import { bullets, type Content, markup } from '../html.js';
import { isScored, taskReport } from '../tasks/index.js';
import { scaleNameOf, scaleViews } from '../tasks/scales.js';
import type { View } from '../view.js';
import { fClause } from './apa.js';
import { leftOutBy } from './left-out.js';

const MOST_NAMED = 3;

export function findings(view: View): Content[] {
  const { statistics } = view;
  if (statistics.participants === 0) return ['There are no ratings yet.'];
  if (statistics.participants === 1) {
    if (isScored(view))
      return ['One listener was analysed, so all this speaks only of them.', ...ownFindings(view)];
    return [
      'Only one listener has given ratings. They are shown below, but tests need at least two listeners.',
    ];
  }
  const byScale = scaleViews(view).map(
    (own) => markup`<b>${scaleNameOf(own)}</b>${bullets([...ownFindings(own), ...effects(own)])}`,
  );
  if (byScale.length > 0) return [panel(statistics), ...byScale];
  return [panel(statistics), ...ownFindings(view), ...effects(view), ...comparison(view)];
}

const ownFindings = (view: View): Content[] => taskReport(view)?.findings().filter(Boolean) ?? [];

function panel(statistics: Statistics): string {
  const { participants, listeners, synthetic, overrides } = statistics;
  const noun = synthetic ? 'simulated listener' : 'listener';
  const { screening, experimenter, incomplete, subset } = leftOutBy(statistics);
  const analysed = new Set(listeners.analysed);
  const kept = overrides.map(({ participant }) => participant).filter((each) => analysed.has(each));
  const clause = (names: string[], words: string): string[] =>
    names.length > 0 ? [`${words} ${listed(names, 10)}.`] : [];
  return [
    listeners.leftOut.length === 0
      ? `All ${counted(participants, noun)} were analysed.`
      : `${participants} of ${counted(listeners.total, noun)} were analysed.`,
    ...clause(screening, 'Screening excluded'),
    ...clause(experimenter, 'The experimenter excluded'),
    ...clause(kept, 'Whatever the screening says, the experimenter kept'),
    ...clause(incomplete, 'Missing ratings ruled out'),
    ...clause(subset, 'The subset leaves out'),
    ...(statistics.subset ? [`Only these levels are analysed: ${selectionName(statistics.subset)}.`] : []),
  ].join(' ');
}

function effects(view: View): Content[] {
  const { anova } = view.statistics;
  if (view.statistics.paired || (taskReport(view) && view.within.length + view.between.length === 0))
    return [];
  if (anova.length === 0) return ['There is no analysis of variance; the notes say why.'];
  const tested = anova.filter((effect) => effect.F !== null);
  const found = tested.filter((effect) => isSignificant(correctedP(effect))).sort((a, b) => b.ss - a.ss);
  const absent = tested.filter((effect) => !found.includes(effect)).map(effectName);
  const interactions = found.filter((effect) => effect.factors.length > 1);
  const sentences = found
    .filter((effect) => effect.factors.length === 1)
    .map((effect) => mainEffect(view, effect));
  if (interactions.length > 0) {
    const [largest] = interactions;
    const lead =
      interactions.length === 1
        ? 'There is a significant interaction,'
        : `There are ${interactions.length} significant interactions. Most variance lies in`;
    sentences.push(
      markup`${lead} <b>${effectName(largest)}</b>, ${fClause(largest)}. The effect of one factor depends on the level
      of another, so read the main effects with care.`,
    );
  }
  if (absent.length > 0) sentences.push(`No significant effect was found for ${listed(absent, MOST_NAMED)}.`);
  if (tested.length < anova.length) {
    sentences.push(
      `${counted(anova.length - tested.length, 'effect')} could not be tested; the notes say why.`,
    );
  }
  return sentences;
}

function mainEffect(view: View, effect: AnovaEffect): Content {
  const means = view.means(effect.factors[0]).sort((a, b) => Number(a.mean) - Number(b.mean));
  const [lowest, highest] = [means[0], means[means.length - 1]].map(
    ({ label, mean }) => `${fixed(mean, view.scale.decimals)} for “${label}”`,
  );
  return markup`${isScored(view) ? `The ${view.scale.label} depends` : 'The ratings depend'} on <b>${effectName(effect)}</b>, ${fClause(effect)}. The means run from ${lowest} to ${highest}.`;
}

function comparison(view: View): string[] {
  const { againstZero, againstReference } = view.statistics;
  const tests = view.sorted((againstZero ?? againstReference)?.tests.filter(isCondition) ?? []);
  if (tests.length === 0) return [];
  const differing = tests.filter((test) => isSignificant(view.adjusted(test)));
  const below = differing.filter((test) => Number(test.meanDiff) < 0).length;
  const alike = tests.filter((test) => test.p !== null && !isSignificant(view.adjusted(test)));
  const untested = tests.filter((test) => test.p === null);
  const sentences = [
    `Rated significantly below the hidden reference: ${below} of ${counted(tests.length, 'condition')}.`,
    differing.length > below && `Significantly above it: ${differing.length - below}.`,
    alike.length > 0 &&
      `No significant difference was found for ${named(alike)}, which does not show that there is none: that takes an equivalence test.`,
    untested.length > 0 && `No test was possible for ${named(untested)}; the notes say why.`,
  ];
  return [sentences.filter(Boolean).join(' ')];
}

function named(tests: CellTest[]): string {
  if (tests.length > MOST_NAMED) return counted(tests.length, 'condition');
  return listed(
    tests.map((test) => (Object.keys(test.levels).length > 0 ? `“${cellName(test)}”` : cellName(test))),
  );
}
