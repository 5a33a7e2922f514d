import { expect, onTestFinished, test, vi } from 'vitest';
import { Random } from '#base';
import { openLaboratory } from '../../../tests/support/laboratory.js';
import { simulatedAnswers } from '../../cli/rehearsal/simulated-answers.js';
import { Database } from '../database/database.js';
import { refuseAnswers } from './answers.js';

const OK = { ok: true };
const STUDY = `method: abchr
texts: { consent: I agree to listen. }
pages:
  about:
    at: start
    questions:
      age: { type: age, label: Age, min: 18 }
      hearing: { type: choice, label: Hearing, options: { normal: Normal, impaired: Impaired } }
      plays: { type: choices, label: Instruments, options: [piano, drums, voice] }
      awake: { type: likert, label: Awake, labels: [No, '', Yes] }
      hours: { type: number, label: Hours, max: -0.5, required: false }
      remark: { type: text, label: Remark, required: false }
      who: { type: name, label: Name }
      mail: { type: email, label: E-mail }
      town: { type: text, label: Town, identifying: true }`;
const anonymous = { age: 30, hearing: 'normal', plays: ['piano', 'voice'], awake: 2 };
const details = { who: 'Test Name', mail: 'test@example.org', town: 'Testtown' };
const answers = { ...anonymous, ...details, plays: ['voice', 'piano'], remark: '  ' };

async function seated() {
  const lab = await openLaboratory(STUDY);
  const database = await Database.open(lab.dataFolder);
  onTestFinished(() => database.$disconnect());
  return { lab, database, ...(await lab.seat()) };
}

test('answers are checked, stored once, and kept apart where they identify', async () => {
  const { tablet, database, lab, token } = await seated();
  const respond = (changes) => tablet.send('respond', { position: 1, answers: { ...answers, ...changes } });
  expect(await respond()).toMatchObject({ code: 'wrong-step' });
  await tablet.send('proceed', { position: 0, consent: true });
  expect(await tablet.send('proceed', { position: 1 })).toMatchObject({ code: 'invalid' });
  const wrong = {
    age: [17, 30.5, '30'],
    hearing: ['Normal'],
    plays: [[], ['harp']],
    awake: [4],
    hours: [0],
    remark: ['x'.repeat(201)],
    who: [' '],
    mail: ['test'],
    other: [1],
  };
  for (const [name, values] of Object.entries(wrong))
    for (const value of values) expect(await respond({ [name]: value })).toMatchObject({ code: 'invalid' });
  expect(await database.answer.count()).toBe(0);

  expect(await Promise.all([respond(), respond()])).toEqual([OK, OK]);
  expect(await respond({ age: 31 })).toMatchObject({ code: 'already-answered' });
  const rows = await database.answer.findMany();
  expect(Object.fromEntries(rows.map(({ question, value }) => [question, JSON.parse(value)]))).toEqual(
    anonymous,
  );
  expect(await database.participant.findFirst()).toMatchObject({
    name: details.who,
    contact: details.mail,
    details: JSON.stringify(details),
    consentText: 'I agree to listen.',
  });

  await lab.server.close();
  await lab.start();
  const again = lab.tablet(token);
  expect((await again.viewWhen()).position).toBe(2);
  expect(await again.send('respond', { position: 1, answers })).toEqual(OK);

  const [{ questions }] = lab.prepared.study.pages;
  for (let seed = 0; seed < 100; seed++)
    expect(refuseAnswers(questions, simulatedAnswers(questions, new Random(seed)))).toBeNull();
});

test('declining leaves nothing but the fact', async () => {
  const { tablet, database, lab } = await seated();
  await vi.waitFor(() => expect(lab.station.last('load')).toBeDefined());
  await tablet.send('proceed', { position: 0, consent: false });
  expect(await tablet.send('respond', { position: 1, answers })).toMatchObject({ code: 'wrong-step' });
  expect([await database.answer.count(), await database.take.count(), await database.trial.count()]).toEqual([
    0, 0, 0,
  ]);
  expect(await database.participant.findFirst()).toMatchObject({
    consentedAt: null,
    consentText: null,
    details: null,
  });
});
