import { setTimeout as delay } from 'node:timers/promises';
import { atLeast, type Benchmark, row } from '../benchmark.js';
import { openLaboratory, openRoom, reachTrial, roomAbsence } from '../room/listening-room.js';
import { Monitor } from '../room/monitor.js';
import { STEADY_LEVEL, steadySignal, writeStudy } from '../room/studies.js';
import { repeat } from '../support/measures.js';
import { childrenOf, memoryBytes } from '../support/processes.js';
import { BLOCK_FRAMES, fullSet } from '../support/work.js';

const SETS = 12;
/** Longer than a response. */
const LISTEN_MS = 2500;
const TOLERANCE = 1e-5;

const secondsSince = (startMs: number) => (performance.now() - startMs) / 1000;

export const twelveSets: Benchmark = {
  name: 'twelve-sets',
  isDefault: false,
  async run(scope) {
    if (roomAbsence) return [row('A trial of 12 sets', roomAbsence, '')];
    const study = await writeStudy(scope.folder, { signal: steadySignal(60), sets: SETS });
    const levels = await repeat(SETS, (i) => STEADY_LEVEL * fullSet(i + 1).own[0][0].reduce((a, b) => a + b));
    const addingMs = performance.now();
    const lab = await openLaboratory(study, scope);
    const addS = secondsSince(addingMs);
    const room = await openRoom(lab, BLOCK_FRAMES, scope);
    const loadingMs = performance.now();
    const { tablet, position, buttons } = await reachTrial(lab, room, scope);
    const loadS = secondsSince(loadingMs);

    const monitor = new Monitor();
    await room.sound.listen(monitor.add);
    const heard = await repeat(buttons.length, async (button) => {
      await tablet.send('play', { position, button });
      await delay(LISTEN_MS);
      return monitor.latest;
    });
    const found = levels.filter((level) => heard.some((each) => Math.abs(each - level) < TOLERANCE));
    const pids = [room.station.pid, ...childrenOf(room.station)];
    const gigabytes = (field: 'VmRSS' | 'VmHWM') =>
      pids.reduce<number>((sum, pid) => sum + memoryBytes(pid, field), 0) / 1e9;
    return [
      row('Sets recognised in the captured sound', found.length, '', atLeast(SETS)),
      row('Adding the study to the server', addS, 's'),
      row('Loading the trial on the station', loadS, 's'),
      row('Station, resident while playing', gigabytes('VmRSS'), 'GB'),
      row('Station, resident at most', gigabytes('VmHWM'), 'GB'),
    ];
  },
};
