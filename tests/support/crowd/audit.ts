import { isDeepStrictEqual } from 'node:util';
import { buttonsOf, planSession } from '#study';
import { databasePath, withSqliteFile } from '../../../apps/server/database/sqlite-file.js';
import { readPrepared } from '../../../apps/server/studies/study-records.js';
import { until } from '../waiting.js';
import type { Listener } from './listener.js';

/** Holds the database, read with plain SQL, against the listeners' own records. Returns all that is wrong. */
export function audit(dataFolder: string, listeners: Listener[]): Promise<string[]> {
  return withSqliteFile(databasePath(dataFolder), async ({ run }) => {
    const wrong = listeners.flatMap(({ complaints }) => complaints);
    const check = (what: string, found: unknown, expected: unknown): void => {
      if (!isDeepStrictEqual(found, expected))
        wrong.push(`${what}: ${JSON.stringify(found)}, not ${JSON.stringify(expected)}.`);
    };
    const [{ prepared }] = await run('SELECT prepared FROM Study');
    const { study, stimuli } = readPrepared({ prepared: String(prepared) });

    for (const { seat, acknowledged, orders } of listeners) {
      const [session] = await run('SELECT seed, turn, plan FROM Session WHERE id = ?', seat.sessionId);
      const plan = planSession(study, String(session.seed), { turn: Number(session.turn) });
      check('The stored plan', session.plan, JSON.stringify(plan));
      for (const { position, signals } of orders) {
        const step = plan[position];
        const planned = step.kind === 'trial' ? buttonsOf(study, step) : [];
        const expected = planned.map(({ stimulus }) => stimuli[stimulus].sources[0].signal);
        check(`The sounds at step ${position}`, signals, expected);
      }
      const trials = plan.flatMap((step, position) => (step.kind === 'trial' ? position : []));
      check('The answered steps', [...acknowledged.keys()], trials.slice(0, acknowledged.size));
      const ratings = await run(
        'SELECT position, button, grade FROM Rating WHERE sessionId = ? ORDER BY position, button',
        seat.sessionId,
      );
      check(
        'The ratings',
        ratings.map(({ position, button, grade }) => [position, button, grade]),
        [...acknowledged].flatMap(([position, grades]) =>
          grades.flatMap((grade, button) => (grade === null ? [] : [[position, button, grade]])),
        ),
      );
    }

    // Stations send their records until these are stored, which may be after the last answer.
    const sent = listeners.reduce((sum, { station }) => sum + station.partsSent, 0);
    const stored = async () => (await run('SELECT count(*) AS parts FROM TakePart'))[0].parts;
    await until("the stations' records", async () => (await stored()) === sent).catch(() => {});
    check('Parts of takes', await stored(), sent);
    check('The integrity check', (await run('PRAGMA file.integrity_check'))[0].integrity_check, 'ok');
    check('Rows without a parent', (await run('PRAGMA file.foreign_key_check')).length, 0);
    return wrong;
  });
}
