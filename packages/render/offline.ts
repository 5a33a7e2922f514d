import { type BrirSet, framesOf, type Orientation, responseLength, type Signal } from '#dsp';
import { checkBlockFrames, DEFAULT_BLOCK_FRAMES } from './convolution/layout.js';
import { prepareSet } from './convolution/prepare.js';
import { Engine } from './engine.js';
import { NearestOrientation } from './nearest-orientation.js';

export interface TimedPose extends Orientation {
  timeS: number;
}

export interface OfflineOptions {
  yawDeg?: number;
  pitchDeg?: number;
  /** In order of time; replaces the fixed pose. As from a tracker, each pose holds until the next. */
  headTrace?: readonly TimedPose[];
  blockFrames?: number;
}

/** A mono signal at the set's rate through the real-time engine: unity gain, no ceiling, no delay, whole tail. */
export function renderOffline(set: BrirSet, signal: Signal, options: OfflineOptions = {}): Signal {
  const { yawDeg = 0, pitchDeg = 0, headTrace, blockFrames = DEFAULT_BLOCK_FRAMES } = options;
  checkBlockFrames(blockFrames);
  const { sampleRateHz } = set;
  const frames = framesOf(signal) + responseLength(set) - 1;
  const trace = headTrace?.length ? headTrace : [{ timeS: 0, yawDeg, pitchDeg }];
  const dataset = prepareSet(visitedPart(set, trace), blockFrames);
  const stimuli = [{ sources: [{ signal, dataset }], gainDb: 0 }];
  const trial = { sampleRateHz, stimuli, fadeMs: 0, ceilingDb: Infinity, minimumListeningS: 0 };
  const engine = new Engine(trial, { blockFrames });
  engine.play({ playId: 0, stimulus: 0, restart: true, loop: null });

  const [left, right] = [0, 1].map(() => new Float32Array(Math.ceil(frames / blockFrames) * blockFrames));
  for (let frame = 0, row = 0; frame < frames; frame += blockFrames) {
    while (row + 1 < trace.length && trace[row + 1].timeS <= frame / sampleRateHz) row++;
    engine.setPose(trace[row]);
    engine.process();
    left.set(engine.left, frame);
    right.set(engine.right, frame);
  }
  return { sampleRateHz, channels: [left.subarray(0, frames), right.subarray(0, frames)] };
}

/** The set without the orientations that the head never comes nearest to, which need no preparing. */
function visitedPart(set: BrirSet, poses: readonly Orientation[]): BrirSet {
  const nearest = new NearestOrientation(set.orientations);
  const visited = new Set<number>();
  for (const pose of poses) {
    nearest.follow(pose);
    visited.add(nearest.index);
  }
  const isVisited = (_: unknown, index: number) => visited.has(index);
  return { ...set, orientations: set.orientations.filter(isVisited), own: set.own.filter(isVisited) };
}
