import { Random } from '#base';
import { convolve, exponentialSweep, type Signal } from '#dsp';
import { findOperation, runOperation } from '#operations';
import { atMost, type Benchmark, row } from '../benchmark.js';
import { cpuSeconds, quantile, repeat } from '../support/measures.js';

const FRAMES = 2 ** 19;
const RATE_HZ = 48_000;
const TAKE_S = FRAMES / RATE_HZ;
const DECAY_S = 1;

/** Two ears of decaying noise, with noise of their own. */
function simulatedTake(sweep: Signal): Signal {
  const random = new Random('take');
  const channels = [0, 1].map(() => {
    const room = Float32Array.from(
      { length: 1.5 * DECAY_S * RATE_HZ },
      (_, i) => 0.01 * random.normal() * 10 ** ((-3 * i) / (DECAY_S * RATE_HZ)),
    );
    const heard = convolve(sweep.channels[0], room).subarray(0, FRAMES);
    return new Float32Array(heard.map((sample) => sample + 1e-4 * random.normal()));
  });
  return { sampleRateHz: RATE_HZ, channels };
}

export const deconvolution: Benchmark = {
  name: 'deconvolution',
  isDefault: false,
  async run() {
    const operation = findOperation('deconvolve');
    if (!operation) throw new Error('The catalogue has no deconvolve.');
    const sweep = exponentialSweep({ durationS: TAKE_S - 2, gapS: 2 });
    const recording = simulatedTake(sweep);
    const context = { sampleRateHz: RATE_HZ, progress() {}, warn() {}, report() {} };
    const shares = await repeat(6, () => {
      const before = cpuSeconds();
      runOperation(operation, { recording, sweep }, {}, context);
      return (100 * (cpuSeconds() - before)) / TAKE_S;
    });
    return [
      row('First take, of its length', shares[0], '%', atMost(10)),
      row('Further takes, median', quantile(shares.slice(1), 0.5), '%', atMost(10)),
    ];
  },
};
