import type { Finding } from '#study';

type Kind = Pick<Finding, 'severity' | 'remedy'> & { code?: string };
const warning = (remedy: string, code?: string): Kind => ({ severity: 'warning', remedy, code });
const note = (remedy: string, code?: string): Kind => ({ severity: 'note', remedy, code });

const KINDS = {
  identical: warning('Change one, unless that is intended.'),
  level: warning('Set playback.matchLoudness to true, unless level is what you test.'),
  onset: warning(
    'Cut the leading silence or delay so that all start together. A switch makes the shift audible.',
  ),
  length: warning('Cut all signals of a trial to one length, with the same fade at the end.'),
  'response-length': warning(
    'Use responses that are long enough for the whole decay, unless that is what you test.',
    'length',
  ),
  'noise-floor': warning(
    'Remove the noise, by fading the response out before it or recording again, or add it to the others.',
  ),
  'silent-ear': warning(
    'Export the file again with both channels, or as a mono file, which sounds in both ears.',
  ),
  balance: warning('Check for swapped or unequal channels, and for the same front in all sets.'),
  polarity: warning('Invert one channel of the wrong file, unless that is what you test.'),
  tracking: warning('Give all conditions the same orientations, unless that is what you test.'),
  clipping: warning(
    'Record or export it again at a lower level, or as a float WAV. A lower gain here cannot undo it.',
  ),
  offset: warning('Remove the offset with a high-pass filter at about 10 Hz.'),
  orientations: warning(
    'Add the missing responses, or check the angles in the file names and the options "frontDeg" and "angles".',
  ),
  'one-orientation': warning('Use a set with more to track it.', 'orientations'),
  'few-orientations': note(
    'Ask listeners to keep within that, or use a set with more orientations.',
    'orientations',
  ),
  memory: warning(
    'Use fewer or smaller sets in a trial: coarser steps, shorter responses, or a shared tail.',
  ),
  'browser-memory': note(
    'Use a station that runs as a process, or fewer or smaller sets in a trial.',
    'memory',
  ),
  'level-matched': note('If level is part of what you test, set playback.matchLoudness to false.', 'level'),
} satisfies Record<string, Kind>;

/** One occurrence of a fault. Of several of a kind, that with the greatest `size` is told first. */
export interface Case {
  kind: keyof typeof KINDS;
  message: string;
  size: number;
}

const MOST_FURTHER = 20;

/** One finding for each kind, so that a fault which every trial shares does not bury the others. */
export function findingsOf(cases: Case[]): Finding[] {
  const worstFirst = cases.toSorted((a, b) => b.size - a.size);
  return Object.entries(KINDS).flatMap(([kind, { severity, remedy, code = kind }]) => {
    const [message, ...rest] = new Set(
      worstFirst.filter((each) => each.kind === kind).map((each) => each.message),
    );
    const further = rest.slice(0, MOST_FURTHER);
    if (rest.length > MOST_FURTHER) further.push(`And ${rest.length - MOST_FURTHER} more.`);
    return message ? [{ code, severity, message, remedy, further }] : [];
  });
}
