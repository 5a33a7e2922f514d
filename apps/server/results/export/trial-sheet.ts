import { z } from 'zod';
import { SCALE_FACTOR } from '#stats';
import { type Entry, gradeCount, ownsTrial, partsOf, procedureOf, takeEventSchema } from '#study';
import type { Database } from '../../database/database.js';
import { readGrades, readPlan } from '../../sessions/session-record.js';
import { loadFaults } from '../../takes/faults.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { storedAnswers } from '../stored-answers.js';
import { designColumns, faultColumn, participantColumn, simulatedColumn } from './columns.js';
import { type Column, type Sheet, sheetOf } from './sheet.js';

const STATUSES = ['test', 'replaced', 'training'] as const;

interface ButtonRow extends Entry {
  participant: string;
  trial: number;
  repetition: number;
  inTrack?: number;
  status: (typeof STATUSES)[number];
  grade: number | null;
  plays: number | null;
  durationMs: number | null;
  faults: string[];
}

const ownColumns: Column<ButtonRow>[] = [
  {
    name: 'trial',
    description: 'Its place among the "trials" of study.json, from 1. It is not the order of listening.',
    cell: ({ trial }) => trial + 1,
  },
  {
    name: 'status',
    description: 'test, training, or replaced (by a repeat). Only test trials enter ratings.csv.',
    cell: ({ status }) => status,
  },
  {
    name: 'grade',
    description:
      'What the participant gave this button. Empty if it takes nothing, as the open reference or X. In a choice, 1 marks the chosen one; a category is its place, from 1.',
    cell: ({ grade }) => grade,
  },
  {
    name: 'plays',
    description:
      'How often the station was told to sound it: by a press, a change of the loop, or an opening sequence. ' +
      'Empty if the station reported nothing.',
    cell: ({ plays }) => plays,
  },
  {
    name: 'duration_s',
    description:
      'Seconds from showing the trial, or its last reload, to the answer. Empty for simulated listeners.',
    cell: ({ durationMs }) => (durationMs === null ? null : Math.round(durationMs / 100) / 10),
  },
];

const stepColumn: Column<ButtonRow> = {
  name: 'step',
  description: 'As in ratings.csv. Empty in the training.',
  cell: ({ inTrack }) => inTrack ?? null,
};

/** For each position of a session, the buttons that were played. SQLite leaves the head poses unread. */
async function playsOf(database: Database, sessionId: string): Promise<Map<number, number[]>> {
  const parts = await database.$queryRaw`SELECT position, json_extract(content, '$.events') AS events
    FROM Take JOIN TakePart ON takeId = Take.id WHERE sessionId = ${sessionId}`;
  const plays = new Map<number, number[]>();
  for (const part of z.array(z.object({ position: z.coerce.number(), events: z.string() })).parse(parts)) {
    const events = z.array(takeEventSchema).parse(JSON.parse(part.events));
    const played = events.flatMap((event) => (event.kind === 'play' ? event.stimulus : []));
    const all = plays.get(part.position) ?? [];
    all.push(...played);
    plays.set(part.position, all);
  }
  return plays;
}

async function rowsOf(
  database: Database,
  { prepared, simulated }: CollectedRatings,
  { participant, id }: CollectedRatings['sessions'][number],
): Promise<ButtonRow[]> {
  const session = await database.session.findUnique({ where: { id } });
  if (!session) return [];
  const plan = readPlan(session);
  const [part] = partsOf(prepared.study);
  const procedure = procedureOf(part);
  const scales = procedure.scales?.map((name) => ({ [SCALE_FACTOR]: name })) ?? [{}];
  const [playsAt, faultsAt] = [await playsOf(database, id), await loadFaults(database, { id })];
  const answered = (await storedAnswers(database, id)).flatMap((stored) => {
    const step = plan[stored.position];
    return step.kind === 'trial' && ownsTrial(part, step.trial) ? { ...stored, step } : [];
  });
  const replaced = new Set(answered.map(({ step }) => step.repeats));
  const rows = answered.flatMap(({ position, ratings, durationMs, step }) => {
    const grades = readGrades(ratings, gradeCount(procedure, step.order.length));
    const buttons = [...step.order.keys()].toSorted((a, b) => step.order[a] - step.order[b]);
    return buttons.flatMap((button) =>
      scales.map((scale, i): ButtonRow => {
        const entry = prepared.study.trials[step.trial][step.order[button]];
        return {
          ...entry,
          levels: { ...entry.levels, ...scale },
          inTrack: step.inTrack,
          participant,
          trial: step.trial,
          repetition: step.repetition,
          status: step.training ? 'training' : replaced.has(position) ? 'replaced' : 'test',
          grade: grades[button * scales.length + i],
          plays: playsAt.get(position)?.filter((played) => played === button).length ?? null,
          durationMs: simulated ? null : durationMs,
          faults: faultsAt(id, position),
        };
      }),
    );
  });
  const rank = ({ status }: ButtonRow): number => STATUSES.indexOf(status);
  return rows.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      a.trial - b.trial ||
      a.repetition - b.repetition ||
      (a.inTrack ?? 0) - (b.inTrack ?? 0),
  );
}

/** The order of trials and of buttons is left out: it is the session's seed in another form. */
export async function trialSheet(database: Database, collected: CollectedRatings): Promise<Sheet> {
  const rows: ButtonRow[][] = [];
  for (const session of collected.sessions) rows.push(await rowsOf(database, collected, session));
  return sheetOf<ButtonRow>(
    'trials',
    'One row for each button, and each of several scales, of each answered trial. The role open-reference is the labelled reference.',
    [
      participantColumn,
      ...designColumns(collected.prepared.study),
      ...ownColumns,
      ...(procedureOf(collected.prepared.study).track ? [stepColumn] : []),
      faultColumn,
      simulatedColumn(collected.simulated),
    ],
    rows.flat(),
  );
}
