import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '#base';
import { auralab } from '../../../../tests/support/cli.js';
import { followUpOfFlags } from '../../../cli/follow-up-flags.js';
import { collectRatings } from '../collect-ratings.js';
import { openPanel, records } from './testing/panel.js';

const twoParts = () => `title: Two parts
parts:
${['first', 'second']
  .map(
    (name) => `  ${name}:
    method: abchr
    training: { trials: 0 }
    factors: { ${name}File: { one: secretone.wav, two: secrettwo.wav } }
    reference: { signal: secretref.wav }
    condition: { signal: $${name}File }`,
  )
  .join('\n')}`;

test('flags choose a follow-up for one part, and an override may be of one who has not reached another', async () => {
  const { add, database, folder, studyId } = await openPanel(twoParts);
  for (const distance of [0.1, 0.2, 0.3]) await add(({ role }) => (role === 'condition' ? distance : 0));
  const { id: sessionId } = await add(() => 0, { trials: 1 });
  await database.override.create({ data: { sessionId, decision: 'exclude', reason: 'Left early' } });
  const output = join(folder, 'out');
  const run = (...flags) =>
    auralab(['export', studyId, '-o', output, '--data', join(folder, 'data'), ...flags]);
  const read = (path) => readFileSync(join(output, path), 'utf8');

  const collected = await collectRatings(database, studyId, new Random(1));
  const subset = [{ key: 'secondFile', negated: false, text: 'one' }];
  expect(() => followUpOfFlags(collected, { subset })).toThrow(/in the part "first", names "secondFile"/);
  expect(() => followUpOfFlags(collected, { subset, part: 'third' })).toThrow('no part "third"');
  await run('--subset', 'secondFile!=one', '--equivalence', '2', '--part', 'second');
  expect(JSON.parse(read('second/follow-up.json')).options).toMatchObject({
    subset: { secondFile: ['two'] },
    equivalenceBound: 2,
  });
  const [tested, ...others] = records(read('second/tables/equivalence.csv'));
  // The difference grades are -0.4, -0.8 and -1.2.
  expect([Number(tested.t), others]).toEqual([expect.closeTo(1.2 / (0.4 / Math.sqrt(3)), 9), []]);
  expect(existsSync(join(output, 'first/follow-up.json'))).toBe(false);
  expect(
    ['first', 'second'].map((part) => JSON.parse(read(`${part}/statistics.json`)).overrides.length),
  ).toEqual([1, 0]);
  expect((await run()).stderr).toMatch(/no part of this export.*follow-up\.json/);
});
