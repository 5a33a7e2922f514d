import { join } from 'node:path';
import { Random } from '#base';
import type { Reflection } from '#dsp';
import { readRoom, writeBrirSet, writeRoom } from '#formats';
import { atMost, type Benchmark, type Row, row } from '../benchmark.js';
import { costOf } from '../support/command-cost.js';
import { fullSet } from '../support/work.js';

const REFLECTIONS = 60;
const LAST_REFLECTION_MS = 200;

function someReflections(): Reflection[] {
  const random = new Random('reflections');
  return Array.from({ length: REFLECTIONS }, (_, i) => ({
    timeMs: (LAST_REFLECTION_MS * (i + 1)) / REFLECTIONS,
    azimuthDeg: 360 * random.uniform() - 180,
    elevationDeg: 120 * random.uniform() - 60,
    levelDb: -12 - 10 * random.uniform(),
  }));
}

export const synthesis: Benchmark = {
  name: 'synthesis',
  isDefault: true,
  async run({ folder }) {
    const [brir, roomPath] = ['brir.wav', 'room.json'].map((name) => join(folder, name));
    await writeBrirSet(brir, fullSet(1, 1));
    const analysis = await costOf(['analyze', '--brir', brir, '-o', roomPath]);
    const room = await readRoom(roomPath);
    await writeRoom(roomPath, { ...room, reflections: [...room.reflections, ...someReflections()] });

    const root = process.env.AURALAB_REFERENCE_DATA;
    const head = root ? ['--hrirs', join(root, 'data/hrir/ku100/HRIR_L2702.sofa')] : [];
    const rows: Row[] = [row('Analysis of a BRIR of 2 s', analysis.seconds, 's', atMost(5))];
    for (const format of ['sofa', 'wav']) {
      const output = ['--yaw-step', '1', '-o', join(folder, `full.${format}`)];
      const { seconds, gigabytes } = await costOf([
        'synthesize',
        roomPath,
        '--model',
        'full',
        ...head,
        ...output,
      ]);
      const name = `360 orientations, ${root ? 'KU100' : 'sphere'}, as ${format.toUpperCase()}`;
      rows.push(
        row(`${name}: time`, seconds, 's', atMost(20)),
        row(`${name}: resident at most`, gigabytes, 'GB', atMost(1)),
      );
    }
    return rows;
  },
};
