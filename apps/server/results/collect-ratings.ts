import { InputError, type Random } from '#base';
import type { RatingRow } from '#stats';
import { buttonsOf, gradeCount, isTestTrial, partOf, procedureOf } from '#study';
import type { Database } from '../database/database.js';
import { countWithdrawals } from '../participants/withdrawals.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { readGrades, readPlan } from '../sessions/session-record.js';
import { readPrepared } from '../studies/study-records.js';
import { loadFaults } from '../takes/faults.js';
import { smallGroupNotes } from './export/anonymity.js';
import { withoutPaths } from './export/frozen-study.js';
import { storedAnswers } from './stored-answers.js';

export interface ExportRow extends RatingRow {
  /** An index into the study's trials. */
  trial: number;
  repetition: number;
  /** The method's own columns, by name. */
  details?: Record<string, string | number | undefined>;
  faults: string[];
}

export interface CollectedRatings {
  /** This and the study file's text hold no path of this computer. */
  prepared: PreparedStudy;
  source: string;
  /** Gives a level that was stored with a session the name that it has in `prepared`. */
  withoutPath(level: string): string;
  simulated: boolean;
  /** In the order of the codes. This is the key to them, and must never be written or sent. */
  sessions: { participant: string; id: string }[];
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
  const { prepared, source, withoutPath } = withoutPaths(readPrepared(study), study.source);
  const all = await database.session.findMany({ where: { studyId }, orderBy: { number: 'asc' } });
  const simulated = wantSimulated ?? (all.length > 0 && all.every((session) => session.simulated));
  const sessions = all.filter((session) => session.simulated === simulated);

  const answered: ({ id: string; group: string | null } & Awaited<ReturnType<typeof rowsOf>>)[] = [];
  const faultsAt = await loadFaults(database, { studyId });
  for (const session of sessions) {
    const own = await rowsOf(database, session, prepared, faultsAt);
    if (own.trials > 0) answered.push({ id: session.id, group: session.group, ...own });
  }
  const digits = Math.max(2, String(answered.length).length);
  const coded = random.shuffled(answered).map((own, i) => ({
    ...own,
    participant: `${simulated ? 'SIM' : 'P'}${String(i + 1).padStart(digits, '0')}`,
  }));
  const rows = coded.flatMap(({ participant, ...own }) => own.rows.map((row) => ({ participant, ...row })));
  const notes = coded
    .filter(({ trials, planned }) => trials < planned)
    .map(({ participant, trials, planned }) => `${participant} has answered ${trials} of ${planned} trials.`);

  const replaced = answered.reduce((sum, { repeated }) => sum + repeated, 0);
  const withdrawn = simulated ? 0 : await countWithdrawals(database.folder, studyId);
  const faulty = rows.filter(({ faults }) => faults.length > 0).length;
  const counted: [number, string][] = [
    [sessions.length - answered.length, 'Sessions without a rating (declined, or not past the training)'],
    [
      all.length - sessions.length,
      `Sessions of ${simulated ? 'people' : 'simulated listeners'}, which are left out`,
    ],
    [withdrawn, 'Participants who have withdrawn, and whose data are erased'],
    [replaced, 'Trials that the experimenter had repeated, of which only the last answer is included'],
    [
      faulty,
      'Ratings from a trial with a playback fault, which are included and marked in the "fault" column',
    ],
  ];
  notes.push(...counted.filter(([count]) => count > 0).map(([count, what]) => `${what}: ${count}.`));
  if (!simulated)
    notes.push(...smallGroupNotes(answered.flatMap(({ group }) => group ?? []).map(withoutPath)));
  return {
    prepared,
    source,
    withoutPath,
    simulated,
    sessions: coded.map(({ participant, id }) => ({ participant, id })),
    rows,
    levelsDbA: await levelsOf(database, studyId, simulated),
    notes,
  };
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
): Promise<{ rows: Omit<ExportRow, 'participant'>[]; trials: number; planned: number; repeated: number }> {
  const plan = readPlan(session);
  const stored = await storedAnswers(database, session.id);
  const answered = stored.flatMap((trial) => {
    const step = plan[trial.position];
    return isTestTrial(step) ? [{ trial, step }] : [];
  });
  const replaced = new Set(answered.flatMap(({ step }) => step.repeats ?? []));
  const trials = answered
    .filter(({ trial }) => !replaced.has(trial.position))
    .toSorted(
      (a, b) =>
        a.step.trial - b.step.trial ||
        a.step.repetition - b.step.repetition ||
        a.trial.position - b.trial.position,
    );
  const rows = trials.flatMap(({ trial, step }) => {
    const entries = study.trials[step.trial];
    const placeOf = ({ role, levels }: Omit<RatingRow, 'participant'>): number =>
      entries.findIndex(
        (entry) =>
          entry.role === role &&
          Object.keys(entry.levels).every((name) => entry.levels[name] === levels[name]),
      );
    const procedure = procedureOf(partOf(study, step.trial));
    return procedure
      .results(buttonsOf(study, step), readGrades(trial.ratings, gradeCount(procedure, step.order.length)))
      .toSorted((a, b) => placeOf(a) - placeOf(b))
      .map((result) => ({
        ...result,
        ...(step.inTrack && { details: { step: step.inTrack } }),
        trial: step.trial,
        repetition: step.repetition,
        faults: faultsAt(session.id, trial.position),
      }));
  });
  const planned = plan.filter((step) => isTestTrial(step) && step.repeats === undefined).length;
  return { rows, trials: trials.length, planned, repeated: replaced.size };
}

async function unknownStudy(database: Database, studyId: string): Promise<InputError> {
  const ids = (await database.study.findMany({ select: { id: true } })).map(({ id }) => id);
  const remedy = ids.length > 0 ? `Use one of: ${ids.join(', ')}.` : 'Add one with "auralab add".';
  return new InputError(`There is no study "${studyId}".`, remedy);
}
