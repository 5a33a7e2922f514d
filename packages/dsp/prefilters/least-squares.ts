import { InputError } from '#base';
import { energyOf, sumOf } from '../levels/level.js';
import { powersOf } from '../spectra/fft.js';
import { addScaled, dot } from '../spectra/vectors.js';
import { solveBlockToeplitz } from './block-levinson.js';
import { Paths } from './paths.js';

/** Loudspeakers³ × taps², up to which the exact solution takes a few seconds. */
const MOST_EXACT_WORK = 8 * 12000 ** 2;
const TOLERANCE = 1e-6;

/** Minimises the squared error at all receivers plus `lambda` times the filters' energy. */
export class LeastSquares {
  readonly isExact: boolean;
  private readonly paths: Paths;
  private readonly unknowns: number;

  /** `responses` are by receiver and loudspeaker. */
  constructor(
    responses: Float64Array[][],
    taps: number,
    private readonly lambda: number,
  ) {
    this.paths = new Paths(responses, taps);
    this.unknowns = responses[0].length * taps;
    this.isExact = responses[0].length * this.unknowns ** 2 <= MOST_EXACT_WORK;
  }

  /** The filters for each target. `steps` limits the iteration of a system that is not solved exactly. */
  solve(targets: Float64Array[], steps: number, progress?: (share: number) => void): Float64Array[] {
    const sides = targets.map((target) => this.correlate(target));
    if (!this.isExact)
      return sides.map((side, i) =>
        this.iterate(side, steps, (share) => progress?.((i + share) / sides.length)),
      );
    const { taps, filters } = this.paths;
    const solutions = solveBlockToeplitz(
      this.lags(),
      sides.map((side) => filters.map((_, l) => side.subarray(l * taps))),
    );
    if (!solutions)
      throw new InputError(
        'The responses are identical, or share frequencies at which they are silent.',
        'Raise the regularisation above 0.',
      );
    return solutions.map((parts) => Float64Array.from(parts.flatMap((part) => [...part])));
  }

  /** The squared error against the target's energy. */
  errorOf(filters: Float64Array, target: Float64Array): number {
    this.paths.forward(filters);
    const errors = this.paths.outputs.map(({ samples }) =>
      energyOf(samples.map((sample, i) => sample - target[i])),
    );
    return sumOf(errors) / errors.length / energyOf(target);
  }

  private correlate(target: Float64Array): Float64Array {
    this.paths.forward(new Float64Array(this.unknowns));
    for (const { bySample } of this.paths.outputs) bySample.set(target);
    return this.paths.backward(new Float64Array(this.unknowns));
  }

  /** The normal equations' matrix times a vector. */
  private times(vector: Float64Array, result = new Float64Array(this.unknowns)): Float64Array {
    this.paths.forward(vector);
    for (const { samples, bySample } of this.paths.outputs) bySample.set(samples);
    addScaled(this.paths.backward(result), vector, this.lambda);
    return result;
  }

  /** The first column of each block. */
  private lags(): Float64Array[][] {
    const { taps, filters } = this.paths;
    const columns = filters.map((_, b) =>
      this.times(new Float64Array(this.unknowns).fill(1, b * taps, b * taps + 1)),
    );
    return filters.map((_, a) => columns.map((column) => column.subarray(a * taps, (a + 1) * taps)));
  }

  /** Conjugate gradients, preconditioned by the responses' summed power spectrum. */
  private iterate(side: Float64Array, steps: number, progress: (share: number) => void): Float64Array {
    const { fft, taps, spectra, filters } = this.paths;
    const powers = new Float64Array(fft.size / 2 + 1).fill(this.lambda);
    for (const spectrum of spectra.flat()) addScaled(powers, powersOf(spectrum), 1);
    const floor = (1e-6 * powers.reduce((a, b) => a + b)) / powers.length;
    const [solution, direction, image, eased] = [0, 1, 2, 3].map(() => new Float64Array(this.unknowns));
    const [residual, samples] = [side.slice(), new Float64Array(fft.size)];
    let last = Infinity;
    for (let step = 0; step < steps && energyOf(residual) > TOLERANCE ** 2 * energyOf(side); step++) {
      progress(step / steps);
      filters.forEach(({ spectrum }, l) => {
        const { re, im } = fft.forward(residual.subarray(l * taps, (l + 1) * taps), spectrum);
        for (let k = 0; k < re.length; k++) {
          re[k] /= powers[k] + floor;
          im[k] /= powers[k] + floor;
        }
        eased.set(fft.inverse(spectrum, samples).subarray(0, taps), l * taps);
      });
      const size = dot(residual, eased);
      for (let i = 0; i < direction.length; i++) direction[i] = eased[i] + (size / last) * direction[i];
      const length = size / dot(direction, this.times(direction, image));
      addScaled(solution, direction, length);
      addScaled(residual, image, -length);
      last = size;
    }
    return solution;
  }
}
