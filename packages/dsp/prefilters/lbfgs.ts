import { addScaled, dot } from '../spectra/vectors.js';

/** Returns its value at `x`, and writes its gradient. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 10;
const ARMIJO = 1e-4;
const SHORTEST_STEP = 1e-12;
const PATIENCE = 50;

export interface Limits {
  evaluations: number;
  /** It stops when 50 steps gain less than this. */
  leastGain: number;
  /** Called after each step; true stops. */
  onStep?(value: number, evaluations: number): boolean | void;
}

interface Pair {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

/** Limited-memory BFGS with a backtracking line search, so the value never rises. */
export function minimise(objective: Objective, start: Float64Array, limits: Limits): Float64Array {
  let [x, next] = [start.slice(), start.slice()];
  let [gradient, nextGradient] = [start.slice(), start.slice()];
  const direction = start.slice();
  const values = [objective(x, gradient)];
  const pairs: Pair[] = [];
  for (let evaluations = 1; evaluations < limits.evaluations;) {
    newtonStep(gradient, pairs, direction);
    const [before, slope] = [values[values.length - 1], dot(gradient, direction)];
    if (!(slope > 0)) break;
    let [length, value] = [2, Infinity];
    while (!(value <= before - ARMIJO * length * slope)) {
      length /= 2;
      if (length < SHORTEST_STEP || evaluations++ >= limits.evaluations) return x;
      next.set(x);
      addScaled(next, direction, -length);
      value = objective(next, nextGradient);
    }
    const { step, change } = (pairs.length > MEMORY && pairs.shift()) || {
      step: x.slice(),
      change: x.slice(),
    };
    for (let i = 0; i < x.length; i++) {
      step[i] = next[i] - x[i];
      change[i] = nextGradient[i] - gradient[i];
    }
    const curvature = dot(step, change);
    if (curvature > 0) pairs.push({ step, change, curvature });
    [x, next, gradient, nextGradient] = [next, x, nextGradient, gradient];
    values.push(value);
    if (
      limits.onStep?.(value, evaluations) ||
      values[values.length - 1 - PATIENCE] - value < limits.leastGain
    )
      break;
  }
  return x;
}

/** The two-loop recursion. Without pairs, a short step along the gradient. */
function newtonStep(gradient: Float64Array, pairs: Pair[], direction: Float64Array): void {
  direction.set(gradient);
  const shares = pairs.toReversed().map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    addScaled(direction, change, -share);
    return share;
  });
  const last = pairs.at(-1);
  const scale = last
    ? last.curvature / dot(last.change, last.change)
    : 0.01 / Math.sqrt(dot(gradient, gradient));
  for (let i = 0; i < direction.length; i++) direction[i] *= scale;
  pairs.forEach(({ step, change, curvature }, i) =>
    addScaled(direction, step, shares[pairs.length - 1 - i] - dot(change, direction) / curvature),
  );
}

/** The objective at x / |x|, which leaves the filters' gain out of the search. */
export function onSphere(objective: Objective): Objective {
  let unit = new Float64Array();
  return (x, gradient) => {
    const norm = Math.sqrt(dot(x, x));
    if (unit.length !== x.length) unit = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) unit[i] = x[i] / norm;
    const value = objective(unit, gradient);
    const along = dot(unit, gradient);
    for (let i = 0; i < x.length; i++) gradient[i] = (gradient[i] - along * unit[i]) / norm;
    return value;
  };
}
