/**
 * The experimenter's view of the results.
 *
 *   GET  /api/studies/:id/analysis      Analysis
 */
export interface Analysis {
  /** A whole HTML page. */
  report: string;
}
