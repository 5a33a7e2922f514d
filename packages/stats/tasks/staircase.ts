/** Levitt's (1971) transformed up-down rule. Stored tracks are read with it, so its moves must never change. */
export interface StaircaseRule {
  /** So many right answers in a row make the task harder. One wrong answer makes it easier. */
  down: number;
  /** In levels, by the number of reversals so far. The last one stays. */
  steps: number[];
  reversals: number;
  /** So many first reversals do not enter the threshold. */
  discard: number;
  maxTrials: number;
}

/** Levels count from 0, the easiest, where a track begins. */
export interface Staircase {
  /** The level of each trial. */
  levels: number[];
  /** The trials whose answers turned the track. */
  reversals: number[];
  /** The trials after which an end of the range left no room for any move. */
  blocked: number[];
  /** Null when the track has ended. */
  next: number | null;
}

/** The share of right answers at which a move down is as likely as a move up. */
export const targetShare = (down: number): number => 0.5 ** (1 / down);

/** `answers` are 1 where right and 0 where wrong. */
export function followStaircase(rule: StaircaseRule, levelCount: number, answers: number[]): Staircase {
  const [levels, reversals, blocked]: number[][] = [[], [], []];
  let [level, run, heading] = [0, 0, 0];
  for (const [trial, answer] of answers.entries()) {
    levels.push(level);
    run = answer === 1 ? run + 1 : 0;
    if (answer === 1 && run < rule.down) continue;
    run = 0;
    const direction = answer === 1 ? 1 : -1;
    if (heading === -direction) reversals.push(trial);
    // A slip before the track has left its start turns nothing.
    if (heading !== 0 || direction === 1) heading = direction;
    const step = rule.steps[Math.min(reversals.length, rule.steps.length - 1)];
    const moved = Math.min(levelCount - 1, Math.max(0, level + direction * step));
    if (moved === level) blocked.push(trial);
    level = moved;
  }
  const ended = reversals.length >= rule.reversals || answers.length >= rule.maxTrials;
  return { levels, reversals, blocked, next: ended ? null : level };
}

/** The levels as numbers, if all are named by one. */
export function levelValues(levels: string[]): number[] | null {
  return levels.every((level) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(level))
    ? levels.map(Number)
    : null;
}
