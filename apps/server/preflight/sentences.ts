import type { Finding } from '#study';

const ALLOWED = 'Or keep it: the report names the departure.';

/** Methods word their departures as sentences, which are stored so. These find the setting behind each. */
const DEPARTURE_REMEDIES: [RegExp, string][] = [
  [/similarity form/, 'Set abchr.form to itu.'],
  [/labels of its own/, 'Remove "labels".'],
  [/no training/, 'Set training.trials to 1 or more.'],
  [/A signal lasts/, 'Choose an excerpt of that length.'],
  [/without a break/, 'Lower breaks.everyTrials.'],
  [/A trial has \d+ stimuli/, 'Name a factor under mushra.trialFactors, which splits the trial.'],
  [/3\.5 kHz anchor/, 'Add anchor35 to mushra.anchors.'],
  [/7 kHz anchor/, 'Add anchor70 to mushra.anchors.'],
  [/No grade of 100/, 'Set mushra.requireTopGrade to true.'],
  [/number of items/, 'Add signals or rooms.'],
];

export function departureFinding(message: string): Finding {
  const remedy =
    DEPARTURE_REMEDIES.find(([pattern]) => pattern.test(message))?.[1] ?? 'Follow the recommendation.';
  return { code: 'itu', severity: 'departure', message, remedy: `${remedy} ${ALLOWED}`, further: [] };
}

const NOTICE_REMEDIES: [RegExp, string][] = [
  [/ is resampled /, 'Nothing is needed. To play a file unchanged, set sampleRateHz to its rate.'],
  [/ is lossy /, 'Use a WAV or FLAC file, unless the coding is what you test.'],
  [/mixed to mono/, 'Give a mono file, or "loudspeakers" with a dataset for each channel.'],
];

/** A file's reader names the flags of the command line, and a study has keys in their place. */
const KEYS: Record<string, string> = {
  clockwise: 'clockwise',
  angles: 'angles',
  'swap-ears': 'swapEars',
  front: 'frontDeg',
  emitter: 'emitter',
};
const asKeys = (remedy: string): string =>
  remedy.replace(/--([a-z-]+)/g, (flag, name: string) => (KEYS[name] ? `"${KEYS[name]}"` : flag));

/** A warning from reading the study or making its audio. Where it has several sentences, the last is its remedy. */
function noticeFinding(notice: string): Finding {
  const [, message = notice, own] = /^(.*\.) ([A-Z].*)$/s.exec(notice) ?? [];
  const known = NOTICE_REMEDIES.find(([pattern]) => pattern.test(notice))?.[1];
  const ceiling = notice.startsWith('Peaks would');
  return {
    code: ceiling ? 'clipping' : 'notice',
    severity: (ceiling ? notice.includes('clipped') : own && !known) ? 'warning' : 'note',
    message,
    remedy: (own && asKeys(own)) ?? known ?? 'Check that this is what you meant.',
    further: [],
  };
}

/** Notices with one remedy, such as that of forty resampled files, make one finding. */
export function noticeFindings(notices: string[]): Finding[] {
  const byRemedy = new Map<string, Finding>();
  for (const finding of [...new Set(notices)].map(noticeFinding)) {
    const first = byRemedy.get(finding.remedy);
    if (first) first.further.push(finding.message);
    else byRemedy.set(finding.remedy, finding);
  }
  return [...byRemedy.values()];
}
