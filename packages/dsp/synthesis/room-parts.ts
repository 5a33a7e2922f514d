import type { EarPair, Orientation } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import type { Room } from '../datasets/room.js';
import { framesToMs } from '../datasets/time.js';
import type { Spectrum } from '../spectra/fft.js';
import { synthesizeDiffuse } from './diffuse-synthesis.js';
import { interauralLag } from './direct-sound.js';
import { Directional, type Filtered, FRONT } from './directional.js';
import { addAt } from './filters.js';
import { Noise, ROUNDS } from './noise.js';
import { publishedDescription } from './published-form.js';
import { refinedNoise } from './refined-noise.js';
import { cutsDbFor, subtraction } from './share-energy.js';
import { Timeline } from './subbands.js';

/** Enough to show how much energy there is for the reflections. */
const FIRST_ROUNDS = 2;
/** A reflection that loses more than this at 1 kHz is reported. */
const NOTABLE_CUT_DB = -10;

export interface PartOptions {
  hrirs?: HrirSet;
  /** False leaves their energy to the diffuse sound. */
  withReflections: boolean;
  seed: number;
  warn?(message: string): void;
  /** Gets the share of the work that is done, 0 to 1. */
  progress?(share: number): void;
}

/** A room's sound: what turns with the head, and what does not. */
export interface RoomParts {
  /** Its pairs have one length, and may end before the diffuse sound does. */
  directionalAt(orientation: Orientation): EarPair;
  diffuse: EarPair;
}

/** Builds a room's sound from its numbers alone. The same seed gives the same samples. */
export function roomParts(room: Room, options: PartOptions): RoomParts {
  const { sampleRateHz: rateHz, onsetFrame: onset, diffuse, diffuseFromMs } = room;
  const directional = new Directional(room, options.hrirs);
  const timeline = new Timeline(rateHz, room.frames, onset);
  const direct = directional.direct(FRONT);
  const isRefined = diffuse.form === 'refined';
  const spectra = isRefined
    ? refinedNoise(timeline, diffuse, options.seed)
    : synthesizeDiffuse(publishedDescription(room, diffuse), options.seed).map((ear) =>
        timeline.spectrumOf(ear),
      );
  const noise = new Noise(
    timeline,
    spectra,
    isRefined ? interauralLag(direct, timeline).frames : 0,
    diffuseFromMs,
  );

  let reflections: Filtered[] = [];
  if (options.withReflections && room.reflections.length > 1) {
    if (isRefined) noise.complete(noise.spectraOf(direct), diffuse, FIRST_ROUNDS);
    reflections = fitReflections(room, directional, noise, options.warn);
  }
  const directionalAt = (orientation: Orientation): EarPair => {
    const pair = directional.reflections(orientation, reflections);
    directional.direct(orientation).forEach((ear, side) => addAt(pair[side], ear));
    return pair;
  };
  if (isRefined) noise.complete(noise.spectraOf(directionalAt(FRONT)), diffuse, ROUNDS, options.progress);
  return { directionalAt, diffuse: noise.samples() };
}

/** What a sphere hears that faces the front, and the part of it that is not the direct sound. */
export function frontalResponse(room: Room): { whole: EarPair; reverberation: EarPair } {
  const { directionalAt, diffuse } = roomParts(room, { withReflections: false, seed: 1 });
  const whole = eachEar((side) => diffuse[side].slice());
  directionalAt(FRONT).forEach((ear, side) => addAt(whole[side], ear));
  return { whole, reverberation: diffuse };
}

/** Weakens reflections that have more energy than the room has at their time, and takes theirs out of the noise. */
function fitReflections(
  room: Room,
  directional: Directional,
  noise: Noise,
  warn: PartOptions['warn'],
): Filtered[] {
  const { timeline } = noise;
  const listed = room.reflections.slice(1);
  const frontal = (all: Filtered[]): Spectrum[] => noise.spectraOf(directional.reflections(FRONT, all));
  const cutDb = cutsDbFor(timeline, frontal(listed.map((each) => directional.filtered(each))), noise.spectra);
  const fitted = listed.map((each) => directional.filtered(each, (hz) => cutDb(each.timeMs, hz)));
  const weakened = listed.filter(({ timeMs }) => cutDb(timeMs, 1000) < NOTABLE_CUT_DB);
  if (weakened.length > 0) {
    warn?.(
      `${weakened.length} of the reflections, the first at ${weakened[0].timeMs} ms, are far stronger than all of ` +
        "the room's sound at their time, and were weakened to fit it.",
    );
  }
  const lastMs = framesToMs(directional.frames - timeline.onset, timeline.rateHz);
  noise.add(subtraction(timeline, frontal(fitted), noise.spectra, lastMs));
  return fitted;
}
