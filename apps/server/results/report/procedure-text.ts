import { counted, listed } from '#stats';
import { trialsOf } from '#study';
import type { PreparedStudy } from '../../preparation/prepared-study.js';
import type { Conduct } from './conduct.js';
import { materialSentences } from './materials.js';

// Each sentence states what the study's settings or the stored record show, and nothing else.

const FAULTS: Record<string, string | undefined> = {
  dropout: 'a dropout',
  ceiling: 'samples held at the ceiling',
  'tracker-silence': 'an interruption of head tracking',
  'station-lost': 'a lost station',
  'no-sound': 'no sound device',
};

/** "2.0", or "2.0 to 3.5". */
export function spanOf(values: number[], decimals: number): string {
  const ends = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [...new Set(ends.map((end) => end.toFixed(decimals).replace('-', '−')))].join(' to ');
}

export const present = (sentences: (string | false)[]): string[] =>
  sentences.filter((each) => each !== false);

export function stimulusSentences(prepared: PreparedStudy): string[] {
  const { study, materials, sampleRateHz } = prepared;
  const stimuli = [
    ...new Set(trialsOf(study).flatMap((trial) => trial.map(({ stimulus }) => prepared.stimuli[stimulus]))),
  ];
  const used = new Set(stimuli.flatMap(({ sources }) => sources.map(({ dataset }) => dataset)));
  const orientations = materials.filter(({ hash }) => used.has(hash)).map(({ count }) => count);
  const loudness = spanOf(
    stimuli.map(({ loudnessLufs }) => loudnessLufs),
    1,
  );
  const durations = spanOf(
    stimuli.map(({ durationS }) => durationS),
    1,
  );
  const which = used.has(null) ? 'Some signals were' : 'Signals were';
  return [
    `There were ${stimuli.length} distinct stimuli at ${sampleRateHz / 1000} kHz, with signals of ${durations} s.`,
    ...materialSentences(prepared),
    orientations.length === 0
      ? 'Signals were played directly, without binaural rendering.'
      : `${which} convolved during playback with binaural impulse responses (head orientations in a set: ${spanOf(orientations, 0)}).`,
    study.playback.matchLoudness
      ? `Loudness was matched to ${loudness} LUFS (ITU-R BS.1770-4).`
      : `Loudness was not matched, and was ${loudness} LUFS (ITU-R BS.1770-4).`,
  ];
}

export function playbackSentences(conduct: Conduct[], levelsDbA: number[] | null): string[] {
  const takes = conduct.flatMap((each) => each.takes);
  const share = (count: number): string =>
    count === takes.length ? '' : ` in ${count} of ${takes.length} presentations`;
  const [calibrated, filtered] = [
    takes.filter((take) => take.calibrated),
    takes.filter((take) => take.filtered),
  ];
  const remote = conduct.filter(({ inOwnBrowser }) => inOwnBrowser).length;
  const joined = conduct.filter(({ throughOpenLink }) => throughOpenLink).length;
  return present([
    levelsDbA && calibrated.length > 0
      ? `By the station’s calibration, the references played at ${spanOf(levelsDbA, 1)} dB(A)${share(calibrated.length)}.`
      : 'The playback level was not calibrated in the software.',
    takes.length > 0 &&
      (filtered.length > 0
        ? `A headphone filter was applied${share(filtered.length)}.`
        : 'The software applied no headphone filter.'),
    remote > 0 &&
      `For ${counted(remote, 'listener')}, the sound was made by the browser that showed the rating page.`,
    joined > 0 &&
      `${counted(joined, 'listener')} took part unsupervised, through an open link with a left/right check of the headphones.`,
    ...faultSentences(conduct),
  ]);
}

function faultSentences(conduct: Conduct[]): (string | false)[] {
  const trials = conduct.flatMap(({ trialFaults }) => trialFaults);
  const faults = trials.flat();
  const kinds = [...new Set(faults)]
    .toSorted()
    .map((fault) => `${FAULTS[fault] ?? fault} in ${faults.filter((each) => each === fault).length}`);
  const faulty = trials.filter((own) => own.length > 0).length;
  const repeated = conduct.reduce((total, { repeatedTrials }) => total + repeatedTrials, 0);
  return [
    repeated > 0 &&
      `The experimenter had ${counted(repeated, 'trial')} repeated, and only the last answer counted.`,
    faulty > 0
      ? `A playback fault was recorded in ${faulty} of the ${counted(trials.length, 'answered trial')} (${listed(kinds)}); no rating was removed for that.`
      : trials.length > 0 &&
        `No playback fault was recorded in the ${counted(trials.length, 'trial')} that counted.`,
  ];
}
