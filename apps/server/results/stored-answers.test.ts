import { expect, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/cli.js';
import { Database } from '../database/database.js';
import { storedAnswers } from './stored-answers.js';

test('a session of a thousand trials is read whole, each trial with its own grade', async () => {
  const database = await Database.open(scratchFolder());
  const study = { create: { id: 'study', digest: '', source: '', prepared: '' } };
  const owners = { study, station: { create: { name: 'Room' } }, participant: { create: {} } };
  const data = { number: 1, simulated: true, seed: '', plan: '[]', ...owners };
  const { id: sessionId } = await database.session.create({ data });
  const keys = Array.from({ length: 1000 }, (_, position) => ({ sessionId, position }));
  await database.trial.createMany({
    data: keys.map((key) => ({ ...key, heard: '[]', answeredAt: new Date() })),
  });
  await database.rating.createMany({ data: keys.map((key) => ({ ...key, button: 1, grade: key.position })) });
  const answers = await storedAnswers(database, sessionId);
  expect(answers.map(({ ratings }) => ratings.map(({ grade }) => grade))).toEqual(
    keys.map(({ position }) => [position]),
  );
  await database.$disconnect();
});
