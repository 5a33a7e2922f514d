import { type Direction, directionOf, unitVector, type Vector } from '../datasets/direction.js';
import { legendreValues } from '../fitting/legendre.js';
import { emptySpectrum } from '../spectra/fft.js';
import { addScaled, dot } from '../spectra/vectors.js';
import type { PlaneWaves } from './decomposition.js';
import { evenPoints, harmonicCount, harmonicsAt, orderOf } from './harmonics.js';

/** The band's standard deviation, as a share of its centre. */
const RELATIVE_WIDTH = 0.28;
const DIRECTIONS_PER_HARMONIC = 12;
const FINEST_STEP_DEG = 0.2;
const MOST_WAVES_AT_ONCE = 4;

/** The analytic signal of every harmonic at one frame. */
type Snapshot = [re: Float64Array, im: Float64Array];

export interface Wave extends Direction {
  power: number;
  /** Against the mean over all directions, without the stronger waves of its block. */
  prominence: number;
}

/** The power of plane waves by time and direction, in one band. Rows are computed when they are asked for. */
export class IntensityMatrix {
  /** The prominence of a lone plane wave. */
  readonly directivity: number;
  private readonly bands: [re: Float64Array[], im: Float64Array[]] = [[], []];
  private readonly gains: number[];
  private readonly weights: number[];
  private readonly grid: { vector: Vector; beam: Float64Array }[];

  constructor(
    private readonly waves: PlaneWaves,
    readonly centreHz: number,
  ) {
    const { fft, order, sampleRateHz } = waves;
    const window = new Float64Array(fft.size / 2 + 1).map((_, k) =>
      Math.exp(-0.5 * (((k * sampleRateHz) / fft.size / centreHz - 1) / RELATIVE_WIDTH) ** 2),
    );
    const part = emptySpectrum(fft.size);
    for (const { re, im } of waves.spectra) {
      window.forEach((gain, k) => {
        part.re[k] = gain * re[k];
        part.im[k] = gain * im[k];
      });
      this.bands[0].push(fft.inverse(part));
      this.bands[1].push(fft.inverse({ re: part.im, im: part.re.map((value) => -value) }));
    }
    const around = [-1, -0.5, 0, 0.5, 1].map((step) => waves.gainsAt(centreHz * (1 + step * RELATIVE_WIDTH)));
    this.gains = around[0].map((_, n) => around.reduce((sum, each) => sum + each[n], 0) / around.length);
    // Half way to the max-rE weights (Zotter and Frank 2012): lower side lobes, for a slightly wider beam.
    const taper = legendreValues(Math.cos(2.407 / (order + 1.51)), order).map(Math.sqrt);
    const onAxis = taper.reduce((sum, weight, n) => sum + (2 * n + 1) * weight * this.gains[n], 0);
    this.weights = taper.map((weight) => weight / onAxis);
    this.directivity =
      1 / this.weights.reduce((sum, weight, n) => sum + (2 * n + 1) * (weight * this.gains[n]) ** 2, 0);
    const points = evenPoints(DIRECTIONS_PER_HARMONIC * harmonicCount(order));
    this.grid = points.map((vector) => ({ vector, beam: this.beamTowards(vector) }));
  }

  /** The power at a frame, as a lone plane wave would have it that gave the same mean over all directions. */
  powerAt(frame: number): number {
    return this.directivity * this.meanOf(this.snapshotAt(frame));
  }

  /** The strongest wave; then the strongest without it, so that neither side lobes nor overlap mislead; and so on. */
  wavesAt(frame: number, leastProminence: number): Wave[] {
    const snapshot = this.snapshotAt(frame);
    const found: Wave[] = [];
    while (found.length < Math.min(MOST_WAVES_AT_ONCE, this.waves.order)) {
      const vector = this.peakOf(snapshot);
      const beam = this.beamTowards(vector);
      const power = steer(beam, snapshot);
      const prominence = power / this.meanOf(snapshot);
      if (!(prominence >= leastProminence)) break;
      found.push({ ...directionOf(vector), power, prominence });
      const wave = harmonicsAt(vector, this.waves.order).map((value, i) => value * this.gains[orderOf(i)]);
      for (const part of snapshot) addScaled(part, wave, -dot(beam, part));
    }
    return found;
  }

  private snapshotAt(frame: number): Snapshot {
    const [re, im] = this.bands.map((parts) => Float64Array.from(parts, (part) => part[frame]));
    return [re, im];
  }

  private beamTowards(vector: Vector): Float64Array {
    return harmonicsAt(vector, this.waves.order).map((value, i) => value * this.weights[orderOf(i)]);
  }

  private meanOf([re, im]: Snapshot): number {
    return re.reduce((sum, value, i) => sum + this.weights[orderOf(i)] ** 2 * (value ** 2 + im[i] ** 2), 0);
  }

  /** The best of the grid, then uphill in ever smaller steps. */
  private peakOf(snapshot: Snapshot): Vector {
    let best = { vector: this.grid[0].vector, power: -1 };
    for (const { vector, beam } of this.grid) {
      const power = steer(beam, snapshot);
      if (power > best.power) best = { vector, power };
    }
    for (let stepDeg = 100 / Math.sqrt(this.grid.length); stepDeg >= FINEST_STEP_DEG; stepDeg /= 1.6) {
      for (const vector of neighboursOf(best.vector, stepDeg)) {
        const power = steer(this.beamTowards(vector), snapshot);
        if (power > best.power) best = { vector, power };
      }
    }
    return best.vector;
  }
}

const steer = (beam: Float64Array, [re, im]: Snapshot): number => dot(beam, re) ** 2 + dot(beam, im) ** 2;

function neighboursOf(vector: Vector, stepDeg: number): Vector[] {
  const { azimuthDeg, elevationDeg } = directionOf(vector);
  const up = unitVector({ azimuthDeg, elevationDeg: elevationDeg + 90 });
  const left = unitVector({ azimuthDeg: azimuthDeg + 90, elevationDeg: 0 });
  const [cos, sin] = [Math.cos((stepDeg * Math.PI) / 180), Math.sin((stepDeg * Math.PI) / 180)];
  return [up, left].flatMap((axis) =>
    [sin, -sin].map((step): Vector => [
      cos * vector[0] + step * axis[0],
      cos * vector[1] + step * axis[1],
      cos * vector[2] + step * axis[2],
    ]),
  );
}
