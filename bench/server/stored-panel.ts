import { setTimeout as delay } from 'node:timers/promises';
import { Random } from '#base';
import { Database } from '../../apps/server/database/database.js';
import { readPlan } from '../../apps/server/sessions/session-record.js';
import { trialAudio } from '../../apps/server/sessions/trial-views.js';
import { readPrepared } from '../../apps/server/studies/study-records.js';

/** Writes random answers, each with a take, for all trials of all sessions. Taking them over sockets would last an hour. */
export async function finishSessions(dataFolder: string): Promise<void> {
  const database = await Database.open(dataFolder);
  const prepared = readPrepared(await database.study.findFirstOrThrow());
  const random = new Random('panel');
  for (const { id: sessionId, stationId, ...row } of await database.session.findMany()) {
    const course = { prepared, plan: readPlan(row), playsInPage: false, simulated: true };
    const trials = course.plan.flatMap((step, position) =>
      step.kind === 'trial' ? { sessionId, position, buttons: step.order.length } : [],
    );
    await database.$transaction([
      database.trial.createMany({
        data: trials.map(({ buttons: _, ...key }) => ({
          ...key,
          heard: '[]',
          answeredAt: new Date(),
          durationMs: 1,
        })),
      }),
      database.rating.createMany({
        data: trials.flatMap(({ buttons, ...key }) =>
          Array.from({ length: buttons - 1 }, (_, i) => ({
            ...key,
            button: i + 1,
            grade: 90 + random.below(11),
          })),
        ),
      }),
      database.take.createMany({
        data: trials.map(({ position }) => {
          const audio = trialAudio(course, position, `${sessionId}/${position}`, 0);
          return { sessionId, position, stationId, trialId: audio.id, audio: JSON.stringify(audio) };
        }),
      }),
      database.session.update({
        where: { id: sessionId },
        data: { position: course.plan.length - 1, state: 'finished' },
      }),
    ]);
  }
  const part = { sequence: 0, blockFrames: 256, headphones: null, events: [], poses: [], blocks: 188 };
  await database.$executeRaw`INSERT INTO TakePart SELECT id, 0, json_set(${JSON.stringify(part)}, '$.trialId', trialId) FROM Take`;
  await database.$disconnect();
  // This process was blocked meanwhile, and must notice that the server has closed its idle connections.
  await delay(200);
}
