import type { View } from '../view.js';
import { abxReport } from './abx.js';
import { adaptiveReport } from './adaptive.js';
import { pairedReport } from './paired.js';
import { scaleReport } from './scales.js';
import type { TaskReport } from './task-report.js';

/** Of several scales, the first one's: ask each of `scaleViews` instead. */
export function taskReport(view: View): TaskReport | undefined {
  const { abx, paired, adaptive, scales } = view.statistics;
  if (abx) return abxReport(view, abx);
  if (paired) return pairedReport(view, paired);
  if (adaptive) return adaptiveReport(view, adaptive);
  return scales && scaleReport(view, scales[0]);
}

/** True when the usual analysis is of scores that were worked out from choices, not of ratings. */
export const isScored = ({ statistics: { abx, paired, adaptive } }: View): boolean =>
  Boolean(abx ?? paired ?? adaptive);
