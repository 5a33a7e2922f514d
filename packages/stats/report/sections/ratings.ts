import type { AnovaEffect } from '../../statistics.js';
import { listed } from '../../wording.js';
import { type Column, countColumn, intervalColumn, numberColumn, textColumn } from '../exhibits/columns.js';
import { correctedP, effectName } from '../format.js';
import { type Content, markup, paragraph } from '../html.js';
import { boxPlot, dotsPerRow } from '../plots/boxes.js';
import { MOST_PLOTTED_ROWS } from '../plots/frame.js';
import { interactionPlot, MOST_LINES } from '../plots/interaction.js';
import { meansPlot } from '../plots/means.js';
import { pClause } from '../prose/apa.js';
import { type Entry, quartilesOf, type View } from '../view.js';

const MOST_INTERACTION_PLOTS = 4;

type Means = Omit<Entry, 'control'>;

export function meansColumns<Row extends Means>({ scale }: View, heading: string): Column<Row>[] {
  const { decimals, ituQuartiles } = scale;
  return [
    textColumn(heading, (entry) => entry.label),
    countColumn('n', (entry) => entry.n),
    numberColumn('Mean', (entry) => entry.mean, decimals),
    intervalColumn('95% CI', (entry) => entry.ci95, decimals),
    numberColumn('SD', (entry) => entry.sd, decimals),
    numberColumn('Median', (entry) => entry.median, decimals),
    intervalColumn('Quartiles', (entry) => quartilesOf(entry, ituQuartiles), decimals),
  ];
}

export const meansNote = ({ scale }: View): string =>
  `Each of the n listeners counts once, with the mean of their ratings.${scale.ituQuartiles ? ' Quartiles are the medians of the halves.' : ''}`;

export function meansTable(view: View, factors: string[], rows: Means[]): Content {
  const by = factors.length > 0 ? ` by ${listed(factors)}` : '';
  const columns = meansColumns(view, factors.join(' · ') || 'Stimulus');
  return view.exhibits.table(rows, {
    name: `means${by}`,
    title: `Ratings${by}`,
    note: meansNote(view),
    columns,
  });
}

function averagedOver(view: View, shown: string[]): string {
  const others = view.within.filter((factor) => !shown.includes(factor));
  return others.length > 0 ? `, averaged over ${listed(others)}` : '';
}

export function meansFigure(view: View, entries: Entry[], factors: string[]): Content {
  if (entries.length > MOST_PLOTTED_ROWS)
    return paragraph(`There are too many levels of ${listed(factors)} to plot.`);
  const what = entries.some((entry) => entry.ci95) ? 'Means with 95% confidence intervals' : 'Means';
  const by = factors.length > 0 ? ` by ${factors.join(' · ')}` : '';
  const caption = `${what}${by}${averagedOver(view, factors)}.`;
  return view.exhibits.figure(`means${by}`, meansPlot(entries, view.scale), caption);
}

export function overviewSection(view: View): Content {
  const factors = view.overviewFactors;
  const entries = view.overview();
  if (entries.length === 0) return null;
  const mostDots = dotsPerRow(entries.length);
  const thinned = entries.some((entry) => entry.ratings.length > mostDots);
  const dots = thinned
    ? `The dots are single ratings, at most ${mostDots} a row, evenly spaced by rank; the boxes use all.`
    : 'Each dot is a single rating.';
  const caption = `${dots} Boxes show median and quartiles; whiskers reach to the last rating within 1.5 interquartile ranges.`;
  return [
    view.statistics.kind === 'abchr' &&
      paragraph(
        `A difference grade is the condition's grade minus the hidden reference's. Below 0, the listener picked out
        the condition; above 0, they took the hidden reference for it.`,
      ),
    meansFigure(view, entries, factors),
    entries.length <= MOST_PLOTTED_ROWS &&
      view.exhibits.figure('boxes', boxPlot(entries, view.scale), caption),
    meansTable(view, factors, entries),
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
  const name = effect ? effectName(effect) : factors.join(' × ');
  const p = effect !== undefined && effect.F !== null && markup` (${pClause(correctedP(effect))})`;
  const what = view.statistics.participants > 1 ? 'means with 95% confidence intervals' : 'means';
  const caption = markup`${name}${p}: ${what}${averagedOver(view, factors)}.`;
  return view.exhibits.figure(`interaction ${name}`, interactionPlot(view, along, across), caption);
}
