import { type Part, partsOf, procedureOf, sittingTrials, trialsOf } from '#study';
import type { PreparedStudy } from './prepared-study.js';

/** Where a study's design departs from its method's recommendation. */
export function designDepartures({ study, stimuli }: Pick<PreparedStudy, 'study' | 'stimuli'>): string[] {
  const parts = partsOf(study);
  return parts.flatMap((part) =>
    departuresOf(part, stimuli).map((sentence) =>
      parts.length > 1 ? `Part "${part.name}": ${sentence}` : sentence,
    ),
  );
}

function departuresOf(part: Part, stimuli: PreparedStudy['stimuli']): string[] {
  const trials = trialsOf(part);
  const durationsS = [...new Set(trials.flat().map(({ stimulus }) => stimuli[stimulus].durationS))];
  return procedureOf(part).departures({
    trials,
    trainingTrials: part.trainingTrials,
    longestSignalS: Math.max(...durationsS),
    shortestSignalS: Math.min(...durationsS),
    sittingTrials: sittingTrials(part),
  });
}
