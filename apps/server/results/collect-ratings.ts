import { InputError, type Random } from '#base';
import type { RatingRow } from '#stats';
import { buttonsOf, isTestTrial, procedureOf, trialCount } from '#study';
import type { Database } from '../database/database.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { readGrades, readPlan } from '../sessions/session-record.js';
import { readPrepared } from '../studies/study-records.js';
import { loadFaults } from '../takes/faults.js';

export interface ExportRow extends RatingRow {
  repetition: number;
  faults: string[];
}

export interface CollectedRatings {
  prepared: PreparedStudy;
  simulated: boolean;
  rows: ExportRow[];
  /** The lowest and highest level of the references at the ear, over the takes of calibrated stations. */
  levelsDbA: [number, number] | null;
  /** What a reader must know of the sessions behind the rows. */
  notes: string[];
}

/**
 * A study's ratings under freshly drawn codes, in the design's order, so that neither a code nor a row's place
 * tells who came when. It holds people or simulated listeners, never both; by default people, if there are any.
 */
export async function collectRatings(
  database: Database,
  studyId: string,
  random: Random,
  wantSimulated?: boolean,
): Promise<CollectedRatings> {
  const study = await database.study.findUnique({ where: { id: studyId } });
  if (!study) throw await unknownStudy(database, studyId);
  const prepared = readPrepared(study);
  const all = await database.session.findMany({ where: { studyId }, orderBy: { number: 'asc' } });
  const simulated = wantSimulated ?? (all.length > 0 && all.every((session) => session.simulated));
  const sessions = all.filter((session) => session.simulated === simulated);

  const answered: Omit<ExportRow, 'participant'>[][] = [];
  const unfinished = new Map<unknown, number>();
  const faultsAt = await loadFaults(database, { studyId });
  let replaced = 0;
  for (const session of sessions) {
    const { rows, trials, repeated } = await rowsOf(database, session, prepared, faultsAt);
    replaced += repeated;
    if (trials > 0) answered.push(rows);
    if (trials < trialCount(prepared.study)) unfinished.set(rows, trials);
  }
  const digits = Math.max(2, String(answered.length).length);
  const notes: string[] = [];
  const rows = random.shuffled(answered).flatMap((own, i) => {
    const participant = `${simulated ? 'SIM' : 'P'}${String(i + 1).padStart(digits, '0')}`;
    const trials = unfinished.get(own);
    if (trials) notes.push(`${participant} has answered ${trials} of ${trialCount(prepared.study)} trials.`);
    return own.map((row) => ({ participant, ...row }));
  });

  const faulty = rows.filter(({ faults }) => faults.length > 0).length;
  const counted: [number, string][] = [
    [sessions.length - answered.length, 'Sessions without a rating (declined, or not past the training)'],
    [
      all.length - sessions.length,
      `Sessions of ${simulated ? 'people' : 'simulated listeners'}, which are left out`,
    ],
    [replaced, 'Trials that the experimenter had repeated, of which only the last answer is included'],
    [
      faulty,
      'Ratings from a trial with a playback fault, which are included and marked in the "fault" column',
    ],
  ];
  notes.push(...counted.filter(([count]) => count > 0).map(([count, what]) => `${what}: ${count}.`));
  return { prepared, simulated, rows, levelsDbA: await levelsOf(database, studyId, simulated), notes };
}

async function levelsOf(
  database: Database,
  studyId: string,
  simulated: boolean,
): Promise<[number, number] | null> {
  const { _min: lowest, _max: highest } = await database.take.aggregate({
    where: { session: { studyId, simulated }, parts: { some: {} } },
    _min: { levelDbA: true },
    _max: { levelDbA: true },
  });
  return lowest.levelDbA === null || highest.levelDbA === null ? null : [lowest.levelDbA, highest.levelDbA];
}

async function rowsOf(
  database: Database,
  session: { id: string; plan: string },
  { study }: PreparedStudy,
  faultsAt: (sessionId: string, position: number) => string[],
): Promise<{ rows: Omit<ExportRow, 'participant'>[]; trials: number; repeated: number }> {
  const plan = readPlan(session);
  const procedure = procedureOf(study);
  const stored = await database.trial.findMany({
    where: { sessionId: session.id, answeredAt: { not: null } },
    include: { ratings: true },
  });
  const answered = stored.flatMap((trial) => {
    const step = plan[trial.position];
    return isTestTrial(step) ? [{ trial, step }] : [];
  });
  const replaced = new Set(answered.flatMap(({ step }) => step.repeats ?? []));
  const trials = answered
    .filter(({ trial }) => !replaced.has(trial.position))
    .toSorted((a, b) => a.step.trial - b.step.trial || a.step.repetition - b.step.repetition);
  const rows = trials.flatMap(({ trial, step }) => {
    const entries = study.trials[step.trial];
    const placeOf = ({ role, levels }: Omit<RatingRow, 'participant'>): number =>
      entries.findIndex((entry) => entry.role === role && entry.levels === levels);
    return procedure
      .results(buttonsOf(study, step), readGrades(trial.ratings, step.order.length))
      .toSorted((a, b) => placeOf(a) - placeOf(b))
      .map((result) => ({
        ...result,
        repetition: step.repetition,
        faults: faultsAt(session.id, trial.position),
      }));
  });
  return { rows, trials: trials.length, repeated: replaced.size };
}

async function unknownStudy(database: Database, studyId: string): Promise<InputError> {
  const ids = (await database.study.findMany({ select: { id: true } })).map(({ id }) => id);
  const remedy = ids.length > 0 ? `Use one of: ${ids.join(', ')}.` : 'Add one with "auralab add".';
  return new InputError(`There is no study "${studyId}".`, remedy);
}
