import { type EarPair, peakOf } from '#dsp';

export interface DirectCues {
  /** Both are positive for a source on the right. */
  itdUs: number;
  ildDb: number;
  /** The level of both ears, with the treble stressed by 6 dB an octave. */
  trebleDb: number;
}

const ONSET_OF_PEAK = 0.2;
const BEFORE_S = 0.0005;
const DIRECT_S = 0.0025;
const LONGEST_LAG_S = 0.001;
/** A running mean this long, taken twice, leaves the range below 1.5 kHz, in which the ears' waveforms are alike. */
const SMOOTHING_S = 0.0003;

const levelDbOf = (samples: Float32Array): number =>
  10 * Math.log10(samples.reduce((sum, x) => sum + x * x, 1e-30));

/** Null for silence. */
export function directCues([left, right]: EarPair, sampleRateHz: number): DirectCues | null {
  const peak = peakOf([left, right]);
  if (peak === 0) return null;
  const frames = (seconds: number) => Math.ceil(seconds * sampleRateHz);
  const onset = left.findIndex((x, n) => Math.max(Math.abs(x), Math.abs(right[n])) >= ONSET_OF_PEAK * peak);
  const ears = [left, right].map((ear) =>
    ear.subarray(Math.max(0, onset - frames(BEFORE_S)), onset + frames(DIRECT_S)),
  );
  const width = frames(SMOOTHING_S);
  const [lowLeft, lowRight] = ears.map((ear) => runningSum(runningSum(ear, width), width));
  const slopes = ears.flatMap((ear) => Array.from(ear, (x, n) => x - (ear[n - 1] ?? 0)));
  return {
    itdUs: (1e6 * bestLag(lowLeft, lowRight, frames(LONGEST_LAG_S))) / sampleRateHz,
    ildDb: levelDbOf(ears[1]) - levelDbOf(ears[0]),
    trebleDb: levelDbOf(Float32Array.from(slopes)),
  };
}

function runningSum(samples: Float32Array, width: number): Float32Array {
  let sum = 0;
  return new Float32Array(samples.length + width).map(
    (_, n) => (sum += (samples[n] ?? 0) - (samples[n - width] ?? 0)),
  );
}

/** The frames by which `left` lags, at the peak of the cross-correlation. */
function bestLag(left: Float32Array, right: Float32Array, longest: number): number {
  let best = { lag: 0, product: 0 };
  for (let lag = -longest; lag <= longest; lag++) {
    let product = 0;
    for (let n = Math.max(0, lag); n < Math.min(left.length, right.length + lag); n++)
      product += left[n] * right[n - lag];
    if (product > best.product) best = { lag, product };
  }
  return best.lag;
}
