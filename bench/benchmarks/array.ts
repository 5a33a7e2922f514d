import { join } from 'node:path';
import { atMost, type Benchmark, row } from '../benchmark.js';
import { costOf } from '../support/command-cost.js';

export const array: Benchmark = {
  name: 'array',
  isDefault: false,
  async run({ folder }) {
    const [path, room, set] = ['array.sofa', 'room.json', 'set.sofa'].map((name) => join(folder, name));
    await costOf(['simulate-array', 'studio', '--microphones', '1202', '-o', path]);
    const analysis = await costOf(['analyze', '--array', path, '-o', room]);
    const derived = await costOf(['derive', path, '--yaw-step', '1', '-o', set]);
    return [
      row('Analysis of 1202 points', analysis.seconds, 's', atMost(60)),
      row('Its memory, resident at most', analysis.gigabytes, 'GB'),
      row('A reference of 360 orientations derived from them', derived.seconds, 's', atMost(60)),
    ];
  },
};
