import type { CellName } from '../../statistics.js';
import type { Content } from '../html.js';
import type { View } from '../view.js';

/** What a method with an analysis of its own adds to the report. */
export interface TaskReport {
  heading: string;
  findings(): Content[];
  section(): Content;
  /** For the paper's methods. */
  analysis: string[];
  /** Paragraphs in APA style. */
  results(): Content[][];
}

/** All its levels, but for those of factors that have only one. */
export function nameOf(
  { statistics }: View,
  { role = 'condition', levels }: Partial<CellName> & Pick<CellName, 'levels'>,
): string {
  const own = Object.entries(levels).filter(([factor]) => statistics.levels[factor]?.length !== 1);
  if (role !== 'condition') return 'hidden reference';
  return own.map(([factor, level]) => `${factor} ${level}`).join(', ') || 'the condition';
}
