import type { Node, Paths } from '../paths.js';
import type { Windows } from '../windows.js';
import type { MovementError } from './movement.js';
import { WeightedNorm } from './norm.js';
import type { Term } from './term.js';

/** Keeps the logarithm finite where nothing unwanted is left. */
const LEAST_RATIO = 1e-12;

export interface Norms {
  desired: number;
  unwanted: number;
}

/** ln(unwanted / desired), each a norm over all outputs. What a moved head would add counts as unwanted. */
export function ratioTerm(
  outputs: Node[],
  windows: Windows[],
  norms: Norms,
  moved?: { error: MovementError; weight: number },
): Term {
  const [desired, unwanted] = (['desired', 'unwanted'] as const).map(
    (name) =>
      new WeightedNorm(
        windows.map((each) => each[name]),
        norms[name],
      ),
  );
  const [signals, slopes] = [outputs.map(({ samples }) => samples), outputs.map(({ bySample }) => bySample)];
  return () => {
    const good = desired.of(signals);
    const bad = unwanted.of(signals) + (moved ? moved.weight * moved.error.evaluate() : 0);
    if (bad < LEAST_RATIO * good) return Math.log(LEAST_RATIO);
    desired.addSlopes(-1 / good, slopes);
    unwanted.addSlopes(1 / bad, slopes);
    moved?.error.addSlopes(moved.weight / bad);
    return Math.log(bad / good);
  };
}

/** The squared p-norm of the weighted error, plus each tap's square times its cost. */
export function errorTerm(
  { outputs, filters }: Paths,
  targets: Float64Array[],
  weights: Float64Array[],
  p: number,
  costs: Float64Array,
): Term {
  const norm = new WeightedNorm(weights, p);
  const errors = targets.map((target) => target.slice());
  return () => {
    outputs.forEach(({ samples }, m) =>
      samples.forEach((sample, n) => (errors[m][n] = sample - targets[m][n])),
    );
    const error = norm.of(errors);
    norm.addSlopes(
      2 * error,
      outputs.map(({ bySample }) => bySample),
    );
    let value = error * error;
    for (const { samples, bySample } of filters) {
      for (let j = 0; j < samples.length; j++) {
        value += costs[j] * samples[j] ** 2;
        bySample[j] += 2 * costs[j] * samples[j];
      }
    }
    return value;
  };
}

/** What each tap adds to the expected error, if the response is off by white noise of this power that decays as the room does. */
export function costsOfDecayingError(
  weights: Float64Array,
  taps: number,
  power: number,
  decayFrames: number,
): Float64Array {
  const fall = 10 ** (-6 / decayFrames);
  const frames = weights.length - taps + 1;
  const sums = new Float64Array(weights.length + 1);
  for (let n = weights.length - 1; n >= 0; n--) sums[n] = weights[n] ** 2 + fall * sums[n + 1];
  return new Float64Array(taps).map((_, j) => power * (sums[j] - fall ** frames * sums[j + frames]));
}
