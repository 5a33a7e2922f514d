import { expect, test } from 'vitest';
import { openPanel } from '../export/testing/panel.js';

const abchr = (controls) => () => `title: A control
method: abchr
abchr: { audibleControls: ${controls} }
repetitions: 5
training: { trials: 0 }
factors:
  system: { near: secretone.wav, 20: secrettwo.wav }
reference: { signal: secretref.wav }
condition: { signal: $system }`;

test('a study excludes who misses its audible control, and nobody who misses the rest', async () => {
  const panel = await openPanel(abchr('{ system: [20] }'));
  for (const heard of ['20', '20', 'near']) {
    await panel.add(({ role, levels }) => (role !== 'condition' ? 0.1 : levels.system === heard ? 0.9 : 0));
  }
  const { participants, abchrScreening, cells } = JSON.parse((await panel.exported())['statistics.json']);
  expect([participants, abchrScreening.excluded.length, abchrScreening.wouldExclude.length]).toEqual([
    2, 1, 0,
  ]);
  expect(cells.map(({ mean }) => mean)).toEqual([expect.closeTo(-3.6, 9), expect.closeTo(0.4, 9)]);
});

test('a control that is no level is refused with its line', async () => {
  await expect(openPanel(abchr('{ system: [far] }'))).rejects.toThrow(/3: "system" has no level "far"/);
});
