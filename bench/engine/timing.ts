import { Engine, type PreparedSet } from '#render';
import { cpuSeconds, quantile, repeat } from '../support/measures.js';
import { BLOCK_FRAMES, mono, noise, RATE_HZ, TURN_DEG_PER_S } from '../support/work.js';

const RUNS = 5;
const RUN_S = 120;
const SIGNAL_S = 10;
const BLOCK_S = BLOCK_FRAMES / RATE_HZ;
const BLOCKS = RUN_S / BLOCK_S;
const LOOP = { startS: 0, endS: SIGNAL_S };

export function engineFor(sets: PreparedSet[]): Engine {
  const signal = mono(noise(SIGNAL_S));
  const stimuli = sets.map((dataset) => ({ sources: [{ signal, dataset }], gainDb: 0 }));
  const trial = { sampleRateHz: RATE_HZ, stimuli, fadeMs: 5, ceilingDb: -1, minimumListeningS: 1 };
  const engine = new Engine(trial, { blockFrames: BLOCK_FRAMES });
  engine.play({ playId: 0, stimulus: 0, restart: false, loop: LOOP });
  return engine;
}

function step(engine: Engine, block: number, degPerS: number): void {
  engine.setPose({ yawDeg: degPerS * block * BLOCK_S, pitchDeg: 0 });
  engine.process();
}

/** Seconds of sound for a second of CPU time, in the best run. */
export async function throughput(set: PreparedSet, degPerS: number): Promise<number> {
  const engine = engineFor([set]);
  const runs = await repeat(RUNS, () => {
    const before = cpuSeconds();
    for (let block = 0; block < BLOCKS; block++) step(engine, block, degPerS);
    return RUN_S / (cpuSeconds() - before);
  });
  if (!engine.left.some((sample) => sample !== 0)) throw new Error('The engine made no sound.');
  return Math.max(...runs);
}

/** The 99.9th percentile block's share of its duration, with a turning head and a switch a second, in the median run. */
export async function slowBlockShare(sets: PreparedSet[]): Promise<number> {
  const engine = engineFor(sets);
  const switchEvery = Math.round(1 / BLOCK_S);
  const times = new Float64Array(BLOCKS);
  const runs = await repeat(RUNS, () => {
    for (let block = 0; block < BLOCKS; block++) {
      const [cpuS, clockMs] = [cpuSeconds(), performance.now()];
      const playId = block / switchEvery;
      if (Number.isInteger(playId))
        engine.play({ playId, stimulus: playId % sets.length, restart: false, loop: LOOP });
      step(engine, block, TURN_DEG_PER_S);
      // Each is an upper bound on this thread's CPU time: one includes other programs, one our other threads.
      times[block] = Math.min((performance.now() - clockMs) / 1000, cpuSeconds() - cpuS);
    }
    return quantile(times, 0.999) / BLOCK_S;
  });
  return quantile(runs, 0.5);
}
