import type { AnovaEffect } from '../statistics.js';
import { listed } from '../wording.js';
import { correctedP, effectName, fixed, interval, pClause } from './format.js';
import { type Column, type Content, figure, folded, paragraph, table } from './html.js';
import { boxPlot, MOST_DOTS } from './plots/boxes.js';
import { interactionPlot, MOST_LINES } from './plots/interaction.js';
import { meansPlot } from './plots/means.js';
import type { Entry, View } from './view.js';

const MOST_PLOTTED_ROWS = 100;
const MOST_INTERACTION_PLOTS = 3;

export function meansTable(view: View, heading: string, entries: Omit<Entry, 'control'>[]): Content {
  const { decimals } = view.scale;
  const columns: Column<(typeof entries)[number]>[] = [
    { heading, cell: (entry) => entry.label, text: true },
    { heading: 'n', cell: (entry) => entry.n },
    { heading: 'Mean', cell: (entry) => fixed(entry.mean, decimals) },
    { heading: '95 % interval', cell: (entry) => interval(entry.ci95, decimals) },
    { heading: 'SD', cell: (entry) => fixed(entry.sd, decimals) },
    { heading: 'Median', cell: (entry) => fixed(entry.median, decimals) },
    { heading: 'Quartiles', cell: ({ q1, q3 }) => `${fixed(q1, decimals)}, ${fixed(q3, decimals)}` },
  ];
  return folded(
    entries.length,
    'Means',
    table('Each of the n listeners counts once, with the mean of their ratings.', columns, entries),
  );
}

function averagedOver(view: View, shown: string[]): string {
  const others = view.within.filter((factor) => !shown.includes(factor));
  return others.length > 0 ? `, averaged over ${listed(others)}` : '';
}

export function meansFigure(view: View, entries: Entry[], factors: string[]): Content {
  if (entries.length > MOST_PLOTTED_ROWS)
    return paragraph(`There are too many levels of ${listed(factors)} to plot.`);
  const what = entries.some((entry) => entry.ci95) ? 'Means with 95 % confidence intervals' : 'Means';
  const by = factors.length > 0 ? ` by ${factors.join(' · ')}` : '';
  const controls = entries.some((entry) => entry.control) ? ' Open circles: hidden reference or anchor.' : '';
  return figure(meansPlot(entries, view.scale), `${what}${by}${averagedOver(view, factors)}.${controls}`);
}

export function overviewSection(view: View): Content {
  const factors = view.overviewFactors;
  const entries = view.overview();
  if (entries.length === 0) return null;
  const thinned = entries.some((entry) => entry.ratings.length > MOST_DOTS);
  const dots = thinned
    ? `The dots are single ratings, at most ${MOST_DOTS} a row, evenly spaced by rank; the boxes use all.`
    : 'Each dot is a single rating.';
  const caption = `${dots} Boxes show median and quartiles; whiskers reach to the last rating within 1.5 interquartile ranges.`;
  return [
    view.statistics.kind === 'abchr' &&
      paragraph(
        `A difference grade is the condition's grade minus the hidden reference's. Below 0, the listener picked out
        the condition; above 0, they took the hidden reference for it.`,
      ),
    meansFigure(view, entries, factors),
    entries.length <= MOST_PLOTTED_ROWS && figure(boxPlot(entries, view.scale), caption),
    meansTable(view, factors.join(' · ') || 'Stimulus', entries),
  ];
}

/** The two-way interactions with the smallest p; without an ANOVA, that of the first two factors. */
export function interactionSection(view: View): Content {
  const tested = view.statistics.anova
    .filter((effect) => effect.factors.length === 2)
    .sort((a, b) => (correctedP(a) ?? 1) - (correctedP(b) ?? 1));
  if (tested.length === 0) {
    const plottable = view.within.length > 1 && view.statistics.participants > 0;
    return plottable && interactionFigure(view, view.within.slice(0, 2));
  }
  const shown = tested.slice(0, MOST_INTERACTION_PLOTS);
  const choice =
    shown.length < tested.length && ` Of ${tested.length} two-way interactions, these have the smallest p.`;
  return [
    paragraph([
      'Parallel lines mean no interaction. Where lines cross, a main effect should not be read alone.',
      choice,
    ]),
    shown.map((effect) => interactionFigure(view, effect.factors, effect)),
  ];
}

function interactionFigure(view: View, factors: string[], effect?: AnovaEffect): Content {
  const [along, across] = factors.toSorted((a, b) => view.levels(b).length - view.levels(a).length);
  if (view.levels(across).length > MOST_LINES || view.levels(along).length > MOST_PLOTTED_ROWS) {
    return paragraph(`There are too many levels of ${listed(factors)} for a readable interaction plot.`);
  }
  const name =
    effect && effect.F !== null
      ? `${effectName(effect)} (${pClause(correctedP(effect))})`
      : factors.join(' × ');
  const what = view.statistics.participants > 1 ? 'means with 95 % confidence intervals' : 'means';
  return figure(interactionPlot(view, along, across), `${name}: ${what}${averagedOver(view, factors)}.`);
}
