import type { Statistics } from '#stats';
import { buildReport, type ReportInput } from '#stats/report';

export interface Export {
  /** With the report's tables, plots and text, by path. */
  files: { 'statistics.json': string; 'report.html': string };
  statistics: Statistics;
}

export function buildExport(analysis: ReportInput): Export {
  const { statistics } = analysis;
  const { html, files } = buildReport(analysis);
  return {
    statistics,
    files: { 'statistics.json': `${JSON.stringify(statistics, null, 2)}\n`, 'report.html': html, ...files },
  };
}
