/**
 * The experimenter's view of the results.
 *
 *   GET  /api/studies/:id/analysis      Analysis
 */
export interface Analysis {
  /** A whole HTML page. Of a study with parts, the first part's. */
  report: string;
  /** Every part's, by its name. */
  parts?: Record<string, string>;
}
