import { counted } from '#stats';
import type { About, HeadMovement } from '#stats/report';
import { methodNamed, procedureOf, trialCount } from '#study';
import { cueSentences } from '../../preflight/preflight.js';
import { designDepartures } from '../../preparation/departures.js';
import type { PreparedStudy } from '../../preparation/prepared-study.js';
import type { Conduct } from './conduct.js';
import { designSentences } from './design-text.js';
import { materialRows } from './materials.js';
import { playbackSentences, spanOf, stimulusSentences } from './procedure-text.js';

interface Known {
  prepared: PreparedStudy;
  conduct: Conduct[];
  levelsDbA: [number, number] | null;
}

/** All that the report says of a study beyond its ratings. */
export function aboutStudy(known: Known): About {
  const { prepared, conduct, levelsDbA } = known;
  const { study } = prepared;
  const silent = conduct.some(({ trialFaults }) => trialFaults.flat().includes('no-sound'));
  return {
    title: study.title,
    method: methodNamed(study.method).label,
    facts: factsOf(known),
    warnings: silent
      ? ['Some trials ran on a station without a sound device. Nobody can have heard them.']
      : [],
    procedure: [
      designSentences(
        study,
        conduct.some(({ revealedTrials }) => revealedTrials > 0),
      ),
      stimulusSentences(prepared),
      playbackSentences(conduct, levelsDbA),
    ],
    // Worked out anew, since the stored list is as old as the study.
    departures: [
      ...designDepartures(prepared),
      ...cueSentences(prepared),
      ...conductDepartures(known),
      ...unblinding(conduct),
    ],
    materials: materialRows(prepared),
    heads: conduct.flatMap(headOf),
  };
}

function headOf({ participant, yawSeconds }: Conduct): HeadMovement[] {
  const total = yawSeconds.reduce((sum, seconds) => sum + seconds);
  return total > 0 ? [{ participant, yawShares: Array.from(yawSeconds, (seconds) => seconds / total) }] : [];
}

function unblinding(conduct: Conduct[]): string[] {
  const seen = conduct.filter(({ revealedTrials }) => revealedTrials > 0);
  const trials = seen.reduce((sum, { revealedTrials }) => sum + revealedTrials, 0);
  if (trials === 0) return [];
  return [
    `The test was not double-blind in ${counted(trials, 'trial')} of ${counted(seen.length, 'listener')}: the experimenter asked to see the conditions.`,
  ];
}

function conductDepartures({ prepared, conduct }: Known): string[] {
  const rule = procedureOf(prepared.study).sittings;
  if (!rule) return [];
  const long = conduct.filter(({ longestSittingS }) => longestSittingS > 60 * rule.longestMinutes).length;
  const total = (key: 'breaks' | 'shortBreaks'): number => conduct.reduce((sum, each) => sum + each[key], 0);
  const sentences = [
    long > 0 &&
      `For ${counted(long, 'listener')}, a sitting lasted longer than the ${rule.longestMinutes} minutes of ${rule.source}.`,
    total('shortBreaks') > 0 &&
      `Breaks were shorter than the sitting before them in ${total('shortBreaks')} of ${counted(total('breaks'), 'case')}; ${rule.source} asks for a rest at least as long.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function factsOf({ prepared, levelsDbA }: Known): [string, string][] {
  const { study, stimuli, materials, sampleRateHz } = prepared;
  const simulated = (signals: boolean): boolean =>
    materials.some((material) => material.simulated && (material.kind === 'signal') === signals);
  const made = [simulated(false) && 'room', simulated(true) && 'signal'].filter(Boolean).join(' and ');
  const loudness = study.playback.matchLoudness
    ? `matched to ${stimuli[0].loudnessLufs.toFixed(1)} LUFS (ITU-R BS.1770-4)`
    : `not matched; gain ${study.playback.gainDb} dB`;
  const facts: [string, string][] = [
    ['Rating', methodNamed(study.method).rating],
    [
      'Trials',
      `${procedureOf(study).track ? 'at most ' : ''}${trialCount(study)} for each participant, after ${study.trainingTrials} of training`,
    ],
    ['Repetitions', String(study.repetitions)],
    ['Loudness', loudness],
    [
      'Level',
      levelsDbA
        ? `${spanOf(levelsDbA, 1)} dB(A) for the references, where the station was calibrated`
        : 'not calibrated',
    ],
    ['Sample rate', `${sampleRateHz} Hz`],
  ];
  return made ? [...facts, ['Material', `simulated ${made}`]] : facts;
}
