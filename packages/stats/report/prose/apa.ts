import type { AnovaEffect, Friedman, Interval, Summary, TTest, WelchTest } from '../../statistics.js';
import { bounded, correctedDf, correctedP, degrees, fixed, interval, pText } from '../format.js';
import { type Content, type Markup, markup } from '../html.js';

// Statistics as the APA's Publication Manual (7th edition) sets them: Latin symbols in italics, Greek ones upright.

const EQUALS = '\u00a0=\u00a0';

/** More results than this are counted, and left to their table. */
export const MOST_SPELT = 10;

export function pClause(p: number | null): Markup {
  const text = pText(p);
  return markup`<i>p</i>${/^[<>]/.test(text) ? '\u00a0' : EQUALS}${text}`;
}

export const ciClause = (range: Interval | null, decimals: number, percent = 95): Content =>
  range && `, ${percent}%\u00a0CI\u00a0${interval(range, decimals)}`;

/** Degrees of freedom and p are Greenhouse-Geisser's wherever sphericity can fail, and ε is then given. */
export function fClause(effect: AnovaEffect): Markup {
  const { F, epsilonGG, partialEta2 } = effect;
  const epsilon = epsilonGG !== null && epsilonGG < 1 && `, ε${EQUALS}${bounded(epsilonGG)}`;
  const df = correctedDf(effect).map(degrees).join(',\u00a0');
  return markup`<i>F</i>(${df})${EQUALS}${fixed(F)}, ${pClause(correctedP(effect))}${epsilon}, η<sub>p</sub>²${EQUALS}${bounded(partialEta2)}`;
}

export const tClause = (t: number | null, df: number | null, p: number | null): Markup =>
  markup`<i>t</i>(${degrees(df)})${EQUALS}${fixed(t)}, ${pClause(p)}`;

export function differenceClause(test: TTest | WelchTest, p: number | null, decimals: number): Markup {
  const { meanDiff, ci95, t, df } = test;
  const size =
    'cohenD' in test
      ? markup`<i>d</i>${EQUALS}${fixed(test.cohenD)}`
      : markup`<i>d</i><sub>z</sub>${EQUALS}${fixed(test.cohenDz)}`;
  return markup`<i>M</i><sub>diff</sub>${EQUALS}${fixed(meanDiff, decimals)}${ciClause(ci95, decimals)}, ${tClause(t, df, p)}, ${size}`;
}

export const meanClause = ({ mean, sd, ci95 }: Summary, decimals: number): Markup =>
  markup`<i>M</i>${EQUALS}${fixed(mean, decimals)}, <i>SD</i>${EQUALS}${fixed(sd, decimals)}${ciClause(ci95, decimals)}`;

export const friedmanClause = ({ chiSq, df, p, kendallW }: Friedman, listeners: number): Markup =>
  markup`χ²(${df},\u00a0<i>N</i>${EQUALS}${listeners})${EQUALS}${fixed(chiSq)}, ${pClause(p)}, Kendall’s <i>W</i>${EQUALS}${bounded(kendallW)}`;
