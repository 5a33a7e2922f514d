import { procedureOf, sittingTrials } from '#study';
import type { PreparedStudy } from './prepared-study.js';

/** Where a study's design departs from its method's recommendation. */
export function designDepartures({ study, stimuli }: Pick<PreparedStudy, 'study' | 'stimuli'>): string[] {
  const durationsS = stimuli.map(({ durationS }) => durationS);
  return procedureOf(study).departures({
    ...study,
    longestSignalS: Math.max(...durationsS),
    shortestSignalS: Math.min(...durationsS),
    sittingTrials: sittingTrials(study),
  });
}
