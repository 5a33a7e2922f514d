import { loadavg } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { Random } from '#base';
import { type Benchmark, row } from '../benchmark.js';
import { openLaboratory, openRoom, reachTrial, roomAbsence } from '../room/listening-room.js';
import { Monitor } from '../room/monitor.js';
import { writeStudy } from '../room/studies.js';
import { BLOCK_FRAMES, noise, RATE_HZ, TURN_DEG_PER_S } from '../support/work.js';

const SIGNAL_S = 10;

export const soak: Benchmark = {
  name: 'soak',
  isDefault: false,
  async run(scope, minutes = 30) {
    if (roomAbsence) return [row('Dropouts', roomAbsence, '')];
    const study = await writeStudy(scope.folder, { signal: noise(SIGNAL_S), sets: 12 });
    const lab = await openLaboratory(study, scope);
    const room = await openRoom(lab, BLOCK_FRAMES, scope);
    room.tracker.keepTurning(TURN_DEG_PER_S);
    const { tablet, position, buttons } = await reachTrial(lab, room, scope);
    const monitor = new Monitor();
    await room.sound.listen(monitor.add);

    const random = new Random('soak');
    const loop = { startS: 0, endS: SIGNAL_S };
    const startMs = performance.now();
    let [presses, refused, button, loadSum, highestLoad] = [0, 0, 0, 0, 0];
    for (; performance.now() - startMs < 60_000 * minutes; presses++) {
      button = (button + 1 + random.below(buttons.length - 1)) % buttons.length;
      if (!(await tablet.send('play', { position, button, loop })).ok) refused++;
      await delay(500 + random.below(1000));
      const [load] = loadavg();
      loadSum += load;
      highestLoad = Math.max(highestLoad, load);
    }
    for (const line of new Set(room.log)) console.error(`The station logged: ${line}`);
    const dropouts = room.log.filter((line) => /dropped out|dropout/i.test(line));
    return [
      row('Sound captured', monitor.frames / RATE_HZ / 60, 'min'),
      row('Switches', presses - refused, ''),
      row('Presses refused', refused, ''),
      row("Dropouts in the station's log (one in 10 s at most)", dropouts.length, ''),
      row('Gaps in the captured sound', monitor.gaps, ''),
      row('Their length in all', (1000 * monitor.gapFrames) / RATE_HZ, 'ms'),
      row('Load average, mean', loadSum / presses, ''),
      row('Load average, highest', highestLoad, ''),
    ];
  },
};
