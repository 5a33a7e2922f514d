/** What a reader asks beyond the standard analysis. It changes the report, never `Statistics`. */
export interface FollowUp {
  /** For t-tests. Hochberg's by default. */
  correction?: keyof typeof CORRECTIONS;
  /** The levels to keep. A factor that is not named keeps all. */
  subset?: Record<string, string[]>;
  /** The least difference that matters, in units of the rating. */
  equivalenceBound?: number;
  /** Between 0 and 1. */
  targetPower?: number;
}

export const CORRECTIONS = { hochberg: 'Hochberg', holm: 'Holm', bonferroni: 'Bonferroni' } as const;
