import type { Signal } from '#dsp';
import { Engine } from '../engine.js';
import type { EngineTrial } from '../trial.js';
import type { RecordedEvent, Recording } from './take.js';

/** A take's parts, joined in order. */
export interface ReplayableTake extends Recording {
  /** At the trial's rate: see `headphonesAtRate`. */
  headphones?: Signal;
}

/**
 * The samples that the engine made in a take, from its first play to the last block that sounded, pauses included.
 * The trial's datasets must be prepared for the take's block size. A take without a play gives no frames.
 */
export function replayTake(trial: EngineTrial, take: ReplayableTake): Signal {
  const { blockFrames, headphones, events, poses, blocks } = take;
  const engine = new Engine(trial, { blockFrames, headphones });
  const first = events.find(({ kind }) => kind === 'play')?.block ?? blocks;
  const sounded: { frame: number; ears: Float32Array[] }[] = [];
  for (let block = first, event = 0, pose = 0; block < blocks; block++) {
    for (; event < events.length && events[event].block <= block; event++) obey(engine, events[event]);
    for (; pose < poses.length && poses[pose][0] <= block; pose++)
      engine.setPose({ yawDeg: poses[pose][1], pitchDeg: poses[pose][2] });
    if (engine.isSilent) {
      block = (events.at(event)?.block ?? blocks) - 1;
      continue;
    }
    engine.process();
    sounded.push({ frame: (block - first) * blockFrames, ears: [engine.left.slice(), engine.right.slice()] });
  }

  const frames = (sounded.at(-1)?.frame ?? -blockFrames) + blockFrames;
  const channels = [0, 1].map((ear) => {
    const samples = new Float32Array(frames);
    for (const { frame, ears } of sounded) samples.set(ears[ear], frame);
    return samples;
  });
  return { sampleRateHz: trial.sampleRateHz, channels };
}

function obey(engine: Engine, event: RecordedEvent): void {
  if (event.kind === 'play') engine.play({ ...event, playId: 0 });
  else if (event.kind === 'stop') engine.stop();
}
