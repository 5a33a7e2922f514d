import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { STUDY_ID } from '../support/crowd/study.js';
import { TroubledLaboratory } from '../support/crowd/troubled-laboratory.js';
import { findTool } from '../support/tools.js';

const open = (seed) =>
  TroubledLaboratory.open(
    { folder: scratchFolder(), defer: (cleanUp) => onTestFinished(cleanUp) },
    seed,
    500,
  );

test('each acknowledged answer is stored once, in the planned order, through kills and network faults', async () => {
  const lab = await open(1);
  const faults = [
    () => lab.killServer(),
    () => lab.loseStation(),
    () => lab.dropTablet(true),
    () => lab.killServer(),
    () => lab.dropTablet(false),
    () => lab.rivalTablet(),
    () => lab.killServer(),
  ];
  for (const fault of faults) {
    await fault();
    await lab.allGoOn();
  }
  expect(await lab.audit()).toEqual([]);
  expect(lab.listeners.reduce((sum, { resent }) => sum + resent, 0)).toBeGreaterThanOrEqual(2);
}, 240_000);

test.runIf(findTool('prlimit'))(
  'a full disk is named, and all go on by themselves once it has room',
  async () => {
    const lab = await open(2);
    const { experimenter } = lab.server;
    const problems = async () =>
      (await (await experimenter.request(`/api/studies/${STUDY_ID}/sessions`)).json()).flatMap(
        ({ problem }) => problem ?? [],
      );
    await lab.fillDisk(async () => {
      expect(await problems()).toContainEqual(expect.stringMatching(/cannot save.*disk/));
      await expect(experimenter.request('/api/stations', { name: 'New' })).rejects.toThrow(/507.*disk/);
      // A station that returns now cannot be given its trial.
      await lab.loseStation();
      await expect.poll(problems, { timeout: 60_000 }).toHaveLength(3);
      await new Promise((resolve) => setTimeout(resolve, 1000));
    });
    await lab.allGoOn();
    expect(await problems()).toEqual([]);
    expect(await lab.audit()).toEqual([]);
  },
);
