export interface MushraScreening {
  reference: string;
  midAnchor: string | null;
  itemFactors: string[];
  /** Who fails a rule. They are left out of the analysis if `applied`. */
  excluded: string[];
  applied: boolean;
  excludedByReference: string[];
  excludedByMidAnchor: string[] | null;
  ignoredItems: string[] | null;
  listeners: {
    participant: string;
    items: number;
    referenceBelow90: number;
    midAnchorAbove90: number | null;
    reason: string | null;
  }[];
}

/** Its own tests are over all trials. */
export interface AbchrScreening extends DiscriminationTests {
  alpha: number;
  /** Who fails the test that excludes. Empty without audible controls, unless screening was asked for. */
  excluded: string[];
  /** Whether they were left out. */
  applied: boolean;
  /** As ITU-R BS.1116-3 has it: without the conditions whose mean difference grade is -2 or lower. */
  withoutEasyItems: DiscriminationTests & { easyItems: Record<string, string>[] };
  audibleControls: (DiscriminationTests & { conditions: Record<string, string>[] }) | null;
}

export interface DiscriminationTests {
  /** Whose difference grades are not significantly below 0. */
  wouldExclude: string[];
  listeners: {
    participant: string;
    n: number;
    mean: number | null;
    sd: number | null;
    t: number | null;
    df: number | null;
    /** One-sided. */
    p: number | null;
  }[];
}
