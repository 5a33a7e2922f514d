import { InputError } from '#base';
import { type BrirSet, type EarPair, emptyEarPair, type Orientation, wrapDeg } from '#dsp';
import { checkSampleCount } from '../limits.js';
import type { Warn } from '../warn.js';
import { cueWarning, findingOf } from './cue-findings.js';
import type { SetOptions, StatedResponse, StatedSet } from './stated-set.js';
import { checkCues } from './turning-sense.js';

type Oriented = StatedResponse & Orientation;

/** Equal for orientations within about a thousandth of a degree. */
export function orientationKey(yawDeg: number, pitchDeg: number): string {
  return `${Math.round((wrapDeg(yawDeg) + 360) * 1000) % 360_000} ${Math.round(pitchDeg * 1000)}`;
}

export const inOrder = ([first, second]: Float32Array[], { swapEars }: SetOptions): EarPair =>
  swapEars ? [second, first] : [first, second];

/** Turns stated angles into sorted, distinct orientations with responses of one length. */
export function assembleSet(stated: StatedSet, options: SetOptions, warn: Warn): BrirSet {
  // A source on the left is what a head turned to the right hears.
  const sign = ((options.angles ?? stated.angles) === 'source' ? -1 : 1) * (options.clockwise ? -1 : 1);
  const oriented = stated.responses.map((response) => ({
    ...response,
    ears: inOrder(response.ears, options),
    yawDeg: wrapDeg(snapped(wrapDeg(sign * (response.angleDeg - (options.frontDeg ?? 0))))),
    pitchDeg: snapped(response.pitchDeg),
  }));
  const kept = withoutRepeats(oriented, warn).sort((a, b) => a.yawDeg - b.yawDeg || a.pitchDeg - b.pitchDeg);
  checkForSilence(kept, warn);
  const set: BrirSet = {
    kind: 'brir',
    simulated: false,
    sampleRateHz: stated.sampleRateHz,
    orientations: kept.map(({ yawDeg, pitchDeg }) => ({ yawDeg, pitchDeg })),
    own: padded(kept, warn),
    sharedTail: emptyEarPair(),
  };
  const finding = findingOf(checkCues(set), options, sign);
  const warning = cueWarning(finding);
  if (options.onCues) options.onCues(finding);
  else if (warning) warn(warning);
  return set;
}

/** Takes off the rounding error of float32 and of Cartesian coordinates, so that whole degrees come back whole. */
function snapped(angleDeg: number): number {
  const round = Math.round(angleDeg * 100) / 100 + 0;
  return Math.abs(round - angleDeg) < 5e-5 ? round : angleDeg;
}

function listed(responses: StatedResponse[]): string {
  const labels = responses.slice(0, 3).map((response) => response.label);
  return labels.join(', ') + (responses.length > 3 ? ` and ${responses.length - 3} more` : '');
}

function withoutRepeats(responses: Oriented[], warn: Warn): Oriented[] {
  const firsts = new Map<string, Oriented>();
  const repeats: Oriented[] = [];
  for (const response of responses) {
    const key = orientationKey(response.yawDeg, response.pitchDeg);
    if (firsts.has(key)) repeats.push(response);
    else firsts.set(key, response);
  }
  if (repeats.length > 0) warn(`Left out for repeating an orientation: ${listed(repeats)}.`);
  return [...firsts.values()];
}

function checkForSilence(responses: StatedResponse[], warn: Warn): void {
  const silent = responses.filter(({ ears }) => ears.every((ear) => ear.every((sample) => sample === 0)));
  if (silent.length === responses.length) {
    throw new InputError('All its samples are zero.', 'Use a set that holds impulse responses.');
  }
  if (silent.length > 0) warn(`All samples are zero in ${listed(silent)}: the sound will drop out there.`);
}

function padded(responses: StatedResponse[], warn: Warn): EarPair[] {
  const length = responses.reduce((longest, { ears }) => Math.max(longest, ears[0].length), 0);
  checkSampleCount(2 * length * responses.length);
  const short = responses.filter(({ ears }) => ears[0].length < length);
  if (short.length > 0) warn(`Padded with zeros to the longest, ${length} samples: ${listed(short)}.`);
  return responses.map(({ ears }) => {
    if (ears[0].length === length) return ears;
    const longer = emptyEarPair(length);
    longer.forEach((ear, side) => ear.set(ears[side]));
    return longer;
  });
}
