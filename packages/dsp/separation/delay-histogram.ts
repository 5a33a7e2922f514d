const BIN_US = 25;
const WIDEST_US = 1100;
const BINS = 1 + (2 * WIDEST_US) / BIN_US;
const SMOOTHING = [1, 4, 6, 4, 1].map((weight) => weight / 16);
/** The bins to each side of a peak that give its place, and at most its power. */
const CENTRE_BINS = 2;
const POWER_BINS = 6;

export interface DelayPeak {
  itdUs: number;
  power: number;
  /** How far it stands out of its valleys: against the highest peak, and against its own height. */
  prominence: number;
  relief: number;
}

/** Estimates by their interaural time difference. Votes find the peaks, and powers give their levels. */
export class DelayHistogram {
  static readonly itdsUs = Array.from({ length: BINS }, (_, bin) => bin * BIN_US - WIDEST_US);
  readonly votes = new Float64Array(BINS);
  readonly powers = new Float64Array(BINS);

  add(itdUs: number, vote: number, power: number): void {
    const at = (itdUs + WIDEST_US) / BIN_US;
    const bin = Math.floor(at);
    if (!(bin >= 0 && bin < BINS - 1)) return;
    this.votes[bin] += (bin + 1 - at) * vote;
    this.votes[bin + 1] += (at - bin) * vote;
    this.powers[Math.round(at)] += power;
  }

  /** The most prominent first. */
  peaks(): DelayPeak[] {
    const heights = this.votes.map((_, bin) =>
      SMOOTHING.reduce((sum, weight, i) => sum + weight * (this.votes[bin + i - 2] ?? 0), 0),
    );
    const highest = Math.max(...heights);
    const tops = [...heights.keys()].filter(
      (bin) => heights[bin] > heights[bin - 1] && heights[bin] >= heights[bin + 1],
    );
    const peaks = tops.map((top) => {
      const rise = heights[top] - Math.max(valleyBeside(heights, top, -1), valleyBeside(heights, top, 1));
      let [moment, weight, power] = [0, 0, 0];
      heights.forEach((_, bin) => {
        if (Math.abs(bin - top) <= POWER_BINS) power += this.powers[bin];
        if (Math.abs(bin - top) > CENTRE_BINS) return;
        moment += this.votes[bin] * DelayHistogram.itdsUs[bin];
        weight += this.votes[bin];
      });
      return { itdUs: moment / weight, power, prominence: rise / highest, relief: rise / heights[top] };
    });
    return peaks.sort((a, b) => b.prominence - a.prominence);
  }
}

/** The lowest point on the way to a higher one, or to the end. */
function valleyBeside(heights: Float64Array, top: number, step: number): number {
  let lowest = heights[top];
  for (let bin = top; heights[bin] <= heights[top]; bin += step) lowest = Math.min(lowest, heights[bin]);
  return lowest;
}
