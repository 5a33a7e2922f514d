import { ITEM, type Study } from '../study.js';
import { someOf } from './notices.js';

/** Resampling alone moves a length by less. */
const SAME_S = 1e-5;
/** Beyond this share of the longest, a missing end is no rounding of a codec's frames. */
const SLIGHT = 0.05;

const timeOf = (seconds: number): string =>
  seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${seconds.toFixed(1)} s`;

/** webMUSHRA refuses a trial whose files differ in length. Here they all end with the longest. */
export function paddingNotices(study: Study, durationsS: number[]): string[] {
  const padded = new Map<string, { names: Set<string>; mostS: number; isSlight: boolean }>();
  for (const trial of study.trials) {
    const longestS = Math.max(...trial.map(({ stimulus }) => durationsS[stimulus]));
    for (const { stimulus, levels } of trial) {
      const lacksS = longestS - durationsS[stimulus];
      if (lacksS < SAME_S) continue;
      const { names, mostS, isSlight } = padded.get(levels[ITEM]) ?? {
        names: new Set<string>(),
        mostS: 0,
        isSlight: true,
      };
      padded.set(levels[ITEM], {
        names: names.add(levels.condition ?? 'the reference'),
        mostS: Math.max(mostS, lacksS),
        isSlight: isSlight && lacksS <= SLIGHT * longestS,
      });
    }
  }
  return [...padded].map(
    ([item, { names, mostS, isSlight }]) =>
      `The stimuli of "${item}" differ in length, so the shorter are padded at their end with up to ${timeOf(mostS)} of silence: ${someOf([...names])}.` +
      (isSlight ? '' : ' That is enough to tell them apart: check that the files are the right ones.'),
  );
}
