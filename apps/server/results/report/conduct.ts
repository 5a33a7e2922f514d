import { buttonsOf, isTestTrial, ownsTrial, partsOf, type Plan, takePartSchema } from '#study';
import type { Database } from '../../database/database.js';
import type { PreparedStudy } from '../../preparation/prepared-study.js';
import { readPlan } from '../../sessions/session-record.js';
import { loadFaults } from '../../takes/faults.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { addYawTime, YAW_BINS } from './yaw-time.js';

/** How a session went, apart from its ratings. Only `yawSeconds` may be shown by listener, and only as shares. */
export interface Conduct {
  participant: string;
  /** The faults of each answered trial of the test that counts. */
  trialFaults: string[][];
  repeatedTrials: number;
  /** Trials that count, and whose conditions the experimenter asked to see. */
  revealedTrials: number;
  throughOpenLink: boolean;
  longestSittingS: number;
  /** Breaks that were shorter than the sitting before them. */
  shortBreaks: number;
  breaks: number;
  inOwnBrowser: boolean;
  /** For each take with sound: whether it had a headphone filter, and whether its level was calibrated. */
  takes: { filtered: boolean; calibrated: boolean }[];
  yawSeconds: Float64Array;
}

interface Answer {
  position: number;
  answeredAt: Date | null;
  durationMs: number | null;
}

type Playback = Pick<Conduct, 'inOwnBrowser' | 'takes' | 'yawSeconds'>;

/** A session's head trace may hold a million poses, and a live report asks for it after every answer. */
const cache = new Map<string, { version: string; playback: Playback }>();

export async function loadConduct(
  database: Database,
  { prepared, sessions }: CollectedRatings,
): Promise<Conduct[]> {
  const conduct: Conduct[] = [];
  const [part] = partsOf(prepared.study);
  for (const { id: sessionId, participant } of sessions) {
    const session = await database.session.findUnique({
      where: { id: sessionId },
      select: {
        plan: true,
        joinedAt: true,
        reveals: true,
        trials: { where: { answeredAt: { not: null } }, orderBy: { position: 'asc' } },
      },
    });
    if (!session) continue;
    const plan = readPlan(session);
    const answers = session.trials.filter(({ position }) => isTestTrial(plan[position]));
    const own = answers.flatMap(({ position }) => {
      const step = plan[position];
      return isTestTrial(step) && ownsTrial(part, step.trial) ? position : [];
    });
    const replaced = new Set(own.flatMap((position) => repeatsOf(plan, position)));
    const positions = own.filter((position) => !replaced.has(position));
    const faultsAt = await loadFaults(database, { id: sessionId });
    const version = `${positions.join()} ${await database.takePart.count({ where: { take: { sessionId } } })}`;
    const known = cache.get(`${sessionId} ${part.name}`);
    const playback =
      known?.version === version
        ? known.playback
        : await loadPlayback(database, prepared, sessionId, plan, positions);
    cache.set(`${sessionId} ${part.name}`, { version, playback });
    conduct.push({
      participant,
      trialFaults: positions.map((position) => faultsAt(sessionId, position)),
      repeatedTrials: replaced.size,
      revealedTrials: session.reveals.filter(({ position }) => positions.includes(position)).length,
      throughOpenLink: session.joinedAt !== null,
      ...sittingsOf(plan, answers),
      ...playback,
    });
  }
  return conduct;
}

function repeatsOf(plan: Plan, position: number): number[] {
  const step = plan[position];
  return isTestTrial(step) && step.repeats !== undefined ? [step.repeats] : [];
}

/** A pause this long, such as a night, ends a sitting as a break does. */
const REST_S = 30 * 60;

/** A sitting is the time spent in the trials between two breaks. */
export function sittingsOf(
  plan: Plan,
  answers: Answer[],
): Pick<Conduct, 'longestSittingS' | 'breaks' | 'shortBreaks'> {
  const found = { longestSittingS: 0, breaks: 0, shortBreaks: 0 };
  let [sittingS, lastEndS, lastPosition] = [0, 0, 0];
  for (const { position, answeredAt, durationMs } of answers) {
    const [endS, lastedS] = [Number(answeredAt) / 1000, Number(durationMs) / 1000];
    if (plan.slice(lastPosition, position).some(({ kind }) => kind === 'break')) {
      found.breaks++;
      if (endS - lastedS - lastEndS < sittingS) found.shortBreaks++;
      sittingS = 0;
    } else if (endS - lastedS - lastEndS >= REST_S) sittingS = 0;
    // A repeat may come on another day.
    if (repeatsOf(plan, position).length === 0) sittingS += lastedS;
    [lastEndS, lastPosition] = [endS, position];
    found.longestSittingS = Math.max(found.longestSittingS, sittingS);
  }
  return found;
}

async function loadPlayback(
  database: Database,
  { study, stimuli, sampleRateHz }: PreparedStudy,
  sessionId: string,
  plan: Plan,
  positions: number[],
): Promise<Playback> {
  const counting = new Set(positions);
  const stored = await database.take.findMany({
    where: { sessionId, parts: { some: {} } },
    select: { id: true, position: true, levelDbA: true, stationId: true },
  });
  const takes = stored.filter(({ position }) => counting.has(position));
  const playback: Playback = { inOwnBrowser: false, takes: [], yawSeconds: new Float64Array(YAW_BINS) };
  for (const { id, position, levelDbA } of takes) {
    const step = plan[position];
    if (!isTestTrial(step)) continue;
    const rows = await database.takePart.findMany({ where: { takeId: id }, orderBy: { sequence: 'asc' } });
    const parts = rows.map(({ content }) => takePartSchema.parse(JSON.parse(content)));
    const signalS = Math.max(...buttonsOf(study, step).map(({ stimulus }) => stimuli[stimulus].durationS));
    addYawTime(playback.yawSeconds, parts, sampleRateHz, signalS);
    playback.takes.push({
      filtered: parts.some(({ headphones }) => headphones),
      calibrated: levelDbA !== null,
    });
  }
  const stationIds = [...new Set(takes.map(({ stationId }) => stationId))];
  playback.inOwnBrowser =
    (await database.station.count({ where: { id: { in: stationIds }, inPage: true } })) > 0;
  return playback;
}
