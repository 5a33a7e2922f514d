import { join } from 'node:path';
import { Random } from '#base';
import { writeSignalBlocks } from '#formats';
import { atLeast, type Benchmark, type Row, row } from '../benchmark.js';
import { costOf } from '../support/command-cost.js';

const RATE_HZ = 48000;

/** Unrelated noise at the ears keeps every band and bin busy. */
function writeNoise(path: string, seconds: number): Promise<void> {
  const random = new Random('separation');
  function* blocks(): Generator<Float32Array[]> {
    for (let i = 0; i < seconds; i++)
      yield [0, 1].map(() => new Float32Array(RATE_HZ).map(() => random.uniform() - 0.5));
  }
  return writeSignalBlocks(path, {
    sampleRateHz: RATE_HZ,
    channelCount: 2,
    frames: seconds * RATE_HZ,
    blocks: blocks(),
  });
}

export const separation: Benchmark = {
  name: 'separation',
  isDefault: true,
  async run({ folder }, minutes = 5) {
    const [mix, output] = ['mix.wav', 'out.wav'].map((name) => join(folder, name));
    const separate = ['separate', mix, '--azimuth', '30', '-o', output];
    const rows: Row[] = [];
    for (const length of [1, minutes]) {
      await writeNoise(mix, 60 * length);
      const commands = {
        separate,
        ...(length === 1 && { 'separate, bands alone': [...separate, '--filter', 'bands'] }),
        locate: ['locate', mix],
      };
      for (const [name, args] of Object.entries(commands)) {
        const { seconds, gigabytes } = await costOf(args);
        rows.push(
          row(`${name}, ${length} min: speed`, (60 * length) / seconds, 'x real time', atLeast(10)),
          row(`${name}, ${length} min: resident at most`, 1000 * gigabytes, 'MB'),
        );
      }
    }
    return rows;
  },
};
