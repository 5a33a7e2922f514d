import { ITEM, OPEN_REFERENCE, type Study } from '../study.js';
import { someOf } from './notices.js';

/** Resampling alone moves a length by less. */
const SAME_S = 1e-4;
/** Beyond this share of the longest, a missing end is no rounding of a codec's frames. */
const SLIGHT = 0.05;

const timeOf = (seconds: number): string =>
  seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${seconds.toFixed(1)} s`;

/** webMUSHRA refuses a trial whose files differ in length. Here they all end with the longest. */
export function paddingNotices(study: Study, durationsS: number[]): string[] {
  const padded = study.trials.flatMap((trial) => {
    const longestS = Math.max(...trial.map(({ stimulus }) => durationsS[stimulus]));
    const hasReference = trial.some(({ role }) => role === OPEN_REFERENCE);
    return trial.flatMap(({ stimulus, levels }) => {
      const lacksS = longestS - durationsS[stimulus];
      const name = `${levels.condition ?? 'the reference'} in "${levels[ITEM]}"`;
      return lacksS < SAME_S ? [] : { name, lacksS, isCue: hasReference && lacksS > SLIGHT * longestS };
    });
  });
  return [false, true].flatMap((isCue) => {
    const some = padded.filter((each) => each.isCue === isCue);
    if (some.length === 0) return [];
    const mostS = some.reduce((most, { lacksS }) => Math.max(most, lacksS), 0);
    const names = someOf([...new Set(some.map(({ name }) => name))]);
    const warning = isCue
      ? ' That is enough to tell them apart: check that the files are the right ones.'
      : '';
    return `Stimuli that are shorter than others of their trial are padded to that length with up to ${timeOf(mostS)} of silence: ${names}.${warning}`;
  });
}
