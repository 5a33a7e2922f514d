import { Random } from '#base';
import { energyOf, invertByMint, reshapeEitherWay } from '#dsp';
import { Design } from '../../packages/dsp/prefilters/design.js';
import { minimise, type Objective } from '../../packages/dsp/prefilters/lbfgs.js';
import {
  problemOf,
  reshapingParameters,
} from '../../packages/operations/catalogue/prefilters/reshaping-parameters.js';
import { atLeast, atMost, type Benchmark, row } from '../benchmark.js';
import { cpuSeconds } from '../support/measures.js';

const RATE_HZ = 16000;
const DESCENT_STEPS = 16000;

/** A simulated seminar room: a direct sound, and noise of equal energy that decays by 60 dB in 0.38 s. */
function simulated(frames: number, seed: number): Float64Array {
  const random = new Random('prefilters', seed);
  const fall = 10 ** (-3 / (0.38 * RATE_HZ));
  const gain = Math.sqrt(1 - fall ** 2);
  return new Float64Array(frames).map((_, n) =>
    n < 70 ? 0 : n === 70 ? 1 : gain * random.normal() * fall ** (n - 70),
  );
}

function timed<T>(work: () => T): [T, number] {
  const start = cpuSeconds();
  return [work(), cpuSeconds() - start];
}

/** The step grows by a fifth after a success, and is halved after a failure. */
function descend(objective: Objective, start: Float64Array): number {
  let [x, gradient, trialGradient] = [start, start.slice(), start.slice()];
  let [value, step] = [objective(x, gradient), 1e-3];
  const trial = start.slice();
  for (let i = 0; i < DESCENT_STEPS; i++) {
    for (let k = 0; k < x.length; k++) trial[k] = x[k] - step * gradient[k];
    const next = objective(trial, trialGradient);
    step *= next < value ? 1.2 : 0.5;
    if (!(next < value)) continue;
    const norm = Math.sqrt(energyOf(trial));
    for (let k = 0; k < x.length; k++) x[k] = trial[k] / norm;
    [value, gradient, trialGradient] = [next, trialGradient, gradient];
  }
  return value;
}

export const prefilters: Benchmark = {
  name: 'prefilters',
  isDefault: true,
  async run() {
    const response = simulated(4000, 1);
    const problem = problemOf([[[response]]], RATE_HZ, reshapingParameters.parse({ taps: 4000 }));
    const room = { rateHz: RATE_HZ, positions: problem.positions, wanted: [true] };
    const options = { ...problem.options, crosstalkDb: 0 };
    const [, designS] = timed(() => reshapeEitherWay(room, [response], options));
    const rows = [row('A design of 4000 taps with the defaults', designS, 's', atMost(10))];
    for (const spectrum of ['none', 'keep'] as const) {
      const { stages, start } = new Design(room, { ...options, spectrum });
      const [goal, descentS] = timed(() => descend(stages[0], start.slice()));
      let used = 0;
      const onStep = (value: number, evaluations: number): boolean => ((used = evaluations), value <= goal);
      const [, quickS] = timed(() =>
        minimise(stages[0], start, { evaluations: DESCENT_STEPS, leastGain: 0, onStep }),
      );
      rows.push(
        row(`Spectrum ${spectrum}: 16,000 descent steps`, descentS, 's'),
        row(`Spectrum ${spectrum}: L-BFGS reaches their objective in`, used, 'evaluations'),
        row(`Spectrum ${spectrum}: sooner by`, descentS / quickS, 'x', atLeast(30)),
      );
    }
    const pair = [2, 3].map((seed) => simulated(2071, seed));
    const [, mintS] = timed(() => invertByMint(pair, { rateHz: RATE_HZ, bandHz: [300, 7000] }));
    return [...rows, row('MINT with 2000 taps', mintS, 's', atMost(30))];
  },
};
