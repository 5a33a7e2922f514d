import { Random } from '#base';
import { TroubledLaboratory } from '../../tests/support/crowd/troubled-laboratory.js';
import { atMost, type Benchmark, row } from '../benchmark.js';
import { Librarian } from '../server/librarian.js';

const SEED = 100;
const TRIALS_FOR_A_KILL = 20;

export const kills: Benchmark = {
  name: 'kills',
  isDefault: false,
  async run(scope, count = 100) {
    const lab = await TroubledLaboratory.open(scope, SEED, TRIALS_FOR_A_KILL * Math.max(25, count));
    const librarian = new Librarian(() => lab.server.experimenter);
    scope.defer(() => librarian.stop());
    const random = new Random(SEED);
    const others = [
      () => lab.loseStation(),
      () => lab.dropTablet(true),
      () => lab.dropTablet(false),
      () => lab.rivalTablet(),
      () => lab.fillDisk(),
    ];
    for (let kill = 0; kill < count; kill++) {
      await others[random.below(others.length)]();
      await lab.killServer();
      await lab.allGoOn();
    }
    await librarian.stop();
    const wrong = [...(await lab.audit()), ...(await librarian.audit(lab.dataFolder))];
    for (const line of wrong) console.error(line);
    const { listeners } = lab;
    return [
      row('Kills, each after one other fault', count, ''),
      row('Answers acknowledged', listeners.flatMap(({ waitsMs }) => waitsMs).length, ''),
      row(
        'Sendings that had to be repeated',
        listeners.reduce((sum, { resent }) => sum + resent, 0),
        '',
      ),
      row('Imports finished', librarian.finished.length, ''),
      row('Imports cut off', librarian.cutOff, ''),
      row('Anything lost, doubled, out of order or half written', wrong.length, '', atMost(0)),
    ];
  },
};
