import type { EarPair, Orientation } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import type { RefinedDiffuse, Room } from '../datasets/room.js';
import { framesToMs, msToFrames } from '../datasets/time.js';
import type { Frontal } from '../rooms/frontal.js';
import type { Spectrum } from '../spectra/fft.js';
import { ClosedLoop } from './closed-loop.js';
import { synthesizeDiffuse } from './diffuse-synthesis.js';
import { FADE_MS, interauralLag } from './direct-sound.js';
import { Directional, type Filtered, FRONT } from './directional.js';
import { addAt, delayInPlace, fadedOut } from './filters.js';
import { gateInPlace } from './gate.js';
import { publishedDescription } from './published-form.js';
import { describeRefined, withoutCoherence } from './refined-description.js';
import { refinedNoise } from './refined-noise.js';
import { cutsDbFor, subtraction } from './share-energy.js';
import { Timeline } from './subbands.js';

const ROUNDS = 6;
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

/** Diffuse sound in the making. Its right ear is held without the lag that the direct sound has there. */
class Noise {
  constructor(
    readonly timeline: Timeline,
    readonly spectra: Spectrum[],
    private readonly lag: number,
    private readonly startMs: number,
  ) {
    for (const spectrum of spectra) gateInPlace(spectrum, timeline, startMs);
  }

  spectraOf(pair: readonly (Float32Array | Float64Array)[]): Spectrum[] {
    return pair.map((ear, side) => delayInPlace(this.timeline.spectrumOf(ear), -side * this.lag));
  }

  add(changes: Spectrum[]): void {
    changes.forEach((change, side) => {
      gateInPlace(change, this.timeline, this.startMs);
      addAt(this.spectra[side].re, change.re);
      addAt(this.spectra[side].im, change.im);
    });
  }

  /** Makes it what `given` lacks of the description. */
  complete(
    given: Spectrum[],
    description: RefinedDiffuse,
    rounds: number,
    progress?: (share: number) => void,
  ): void {
    const loop = new ClosedLoop(this.timeline, description, given, this.startMs);
    for (let round = 1; round <= rounds; round++) {
      loop.correct(this.spectra);
      progress?.(round / rounds);
    }
  }

  /** The noise is used up. */
  samples(): EarPair {
    const { onset, rateHz } = this.timeline;
    const first = onset + msToFrames(this.startMs - FADE_MS / 2, rateHz);
    return eachEar((side) => {
      const silent = Math.max(onset, first + Math.min(0, Math.floor(side * this.lag)));
      return this.timeline.samplesOf(delayInPlace(this.spectra[side], side * this.lag)).fill(0, 0, silent);
    });
  }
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

/** A measured response up to `jointMs`, which goes on as refined diffuse sound. */
export function refinedTail(
  frontal: Frontal,
  jointMs: number,
  { coherence, seed }: { coherence: boolean; seed: number },
): EarPair {
  const { pair, rateHz, onset } = frontal;
  const measured = describeRefined(frontal, jointMs);
  const description = coherence ? measured : { ...measured, thirds: measured.thirds.map(withoutCoherence) };
  const timeline = new Timeline(rateHz, pair[0].length, onset);
  const noise = new Noise(
    timeline,
    refinedNoise(timeline, description, seed),
    interauralLag(pair, frontal).frames,
    jointMs,
  );
  const early = pair.map((ear) =>
    fadedOut(ear, onset + msToFrames(jointMs + FADE_MS / 2, rateHz), msToFrames(FADE_MS, rateHz)),
  );
  noise.complete(noise.spectraOf(early), description, ROUNDS);
  const whole = noise.samples();
  whole.forEach((ear, side) => addAt(ear, early[side]));
  return whole;
}
