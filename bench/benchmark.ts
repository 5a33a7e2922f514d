/** Bounds on a value. `better` says which side of them it has to be on. */
export interface Target {
  better: 'higher' | 'lower';
  must: number;
  aim?: number;
}

export interface Row {
  measure: string;
  /** A text says why there is no figure. */
  value: number | string;
  unit: string;
  target?: Target;
}

export interface Benchmark {
  name: string;
  /** Whether it runs when no name is given. */
  isDefault: boolean;
  /** `amount` is the number after its name on the command line, if there is one. */
  run(scope: Scope, amount?: number): Promise<Row[]>;
}

/** What a benchmark has started or written, to be undone when it ends, fails or is interrupted. */
export interface Scope {
  /** An empty folder. */
  folder: string;
  /** Clean-ups run last first. */
  defer(cleanUp: () => unknown): void;
}

export const atLeast = (must: number, aim?: number): Target => ({ better: 'higher', must, aim });
export const atMost = (must: number, aim?: number): Target => ({ better: 'lower', must, aim });

export function row(measure: string, value: Row['value'], unit: string, target?: Target): Row {
  return { measure, value, unit, target };
}
