import type { Statistics } from '#stats';
import { buildReport, type ReportInput } from '#stats/report';

export interface Export {
  /** With the report's tables, plots and text, by path, and `follow-up.json` if a follow-up was chosen. */
  files: { 'statistics.json': string; 'report.html': string };
  statistics: Statistics;
  followUp: Statistics | null;
}

export const asJson = (value: unknown, indent = 2): string => `${JSON.stringify(value, null, indent)}\n`;

export function buildExport(analysis: ReportInput): Export {
  const { statistics, followUp: options = {} } = analysis;
  const { html, files, followUp } = buildReport(analysis);
  const isChosen = followUp !== null || (options.correction ?? 'hochberg') !== 'hochberg';
  return {
    statistics,
    followUp,
    files: {
      'statistics.json': asJson(statistics),
      'report.html': html,
      ...(isChosen && { 'follow-up.json': asJson({ options, statistics: followUp }) }),
      ...files,
    },
  };
}
