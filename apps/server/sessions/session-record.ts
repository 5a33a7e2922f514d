import { z } from 'zod';
import { type Answers, type Grades, type Plan, planSchema, type Question, type TrialAudio } from '#study';
import type { Database } from '../database/database.js';
import { Prisma } from '../database/generated/client.js';
import type { GroupedWrites } from '../database/grouped-writes.js';
import { type Level, readLevel } from '../stations/level.js';
import { addFaults, readFaults } from '../takes/faults.js';
import { contactIn, readAnswers, readDetails, splitAnswers } from './answers.js';

export const sessionStateSchema = z.enum(['unpaired', 'running', 'finished', 'declined']);
const quickPlanSchema = z.compile(planSchema);
export const readPlan = (row: { plan: string }): Plan => quickPlanSchema.parse(JSON.parse(row.plan));

export function readGrades(ratings: { button: number; grade: number }[], buttonCount: number): Grades {
  return Array.from(
    { length: buttonCount },
    (_, i) => ratings.find(({ button }) => button === i)?.grade ?? null,
  );
}

export interface TrialProgress {
  heard: boolean[];
  faults: string[];
}

/** A page can have its trial loaded again at will. Past this it still plays, but leaves no further record. */
const MOST_PAGE_TAKES_A_TRIAL = 100;

/** It may come after its trial's answer, which it must not touch, or after its session was erased. */
export const upsertProgress = (
  rows: Prisma.Sql,
): Prisma.Sql => Prisma.sql`INSERT INTO Trial (sessionId, position, heard, faults)
  SELECT column1, column2, column3, column4 FROM ${rows} CROSS JOIN Session WHERE Session.id = column1
  ON CONFLICT DO UPDATE SET heard = excluded.heard, faults = excluded.faults WHERE answeredAt IS NULL`;

/** One session's rows. Each change is one transaction, and is on disk when its promise resolves. */
export class SessionRecord {
  constructor(
    private readonly database: Database,
    private readonly sessionId: string,
    private readonly stationId: string,
    private readonly course: { plan: Plan; playsInPage?: boolean },
    private readonly progress: GroupedWrites,
  ) {}

  async progressAt(position: number): Promise<TrialProgress | null> {
    const row = await this.database.trial.findUnique({ where: this.trialAt(position) });
    return row && { heard: z.array(z.boolean()).parse(JSON.parse(row.heard)), faults: readFaults(row) };
  }

  async gradesAt(position: number, buttonCount: number): Promise<Grades> {
    return readGrades(
      await this.database.rating.findMany({ where: { sessionId: this.sessionId, position } }),
      buttonCount,
    );
  }

  async allGrades(buttonCount: number): Promise<(position: number) => Grades> {
    const ratings = await this.database.rating.findMany({ where: { sessionId: this.sessionId } });
    return (at) =>
      readGrades(
        ratings.filter(({ position }) => position === at),
        buttonCount,
      );
  }

  saveProgress(position: number, { heard, faults }: TrialProgress): Promise<void> {
    return this.progress.add(this.sessionId, position, JSON.stringify(heard), JSON.stringify(faults));
  }

  async saveAnswer(
    position: number,
    progress: TrialProgress,
    grades: Grades,
    durationMs: number,
    /** Where the answer changes it. */
    plan?: Plan,
  ): Promise<void> {
    const { sessionId } = this;
    const data = grades.flatMap((grade, button) =>
      grade === null ? [] : [{ sessionId, position, button, grade }],
    );
    await this.database.$transaction([
      this.upsertTrial(position, progress, { answeredAt: new Date(), durationMs }),
      this.database.rating.createMany({ data }),
      this.leave(position, { plan: plan && JSON.stringify(plan) }, plan),
    ]);
  }

  async proceed(position: number): Promise<void> {
    await this.leave(position, {});
  }

  async consent(position: number, consentText: string): Promise<void> {
    await this.leave(position, { participant: { update: { consentedAt: new Date(), consentText } } });
  }

  /** Those that do not identify. */
  async answersAt(position: number): Promise<Answers> {
    return readAnswers(
      await this.database.answer.findMany({ where: { sessionId: this.sessionId, position } }),
    );
  }

  async saveAnswers(position: number, questions: Question[], answers: Answers): Promise<void> {
    const { details, anonymous } = splitAnswers(questions, answers);
    const known = await this.database.participant.findFirstOrThrow({
      where: { sessions: { some: { id: this.sessionId } } },
    });
    const { name, contact } = contactIn(questions, answers);
    const update = {
      name: known.name ?? name,
      contact: known.contact ?? contact,
      details: JSON.stringify({ ...readDetails(known), ...details }),
    };
    const create = Object.entries(anonymous).map(([question, value]) => ({
      position,
      question,
      value: JSON.stringify(value),
    }));
    await this.leave(position, { answers: { create }, participant: { update } });
  }

  async stationLevel(): Promise<Level | null> {
    return readLevel(
      await this.database.station.findUniqueOrThrow({
        where: { id: this.stationId },
        select: { level: true },
      }),
    );
  }

  async beginTake(position: number, audio: TrialAudio, levelDbA: number | null): Promise<void> {
    const { sessionId, stationId, course } = this;
    const earlier = course.playsInPage
      ? await this.database.take.count({ where: { sessionId, position } })
      : 0;
    if (earlier >= MOST_PAGE_TAKES_A_TRIAL) return;
    const data = {
      trialId: audio.id,
      sessionId,
      position,
      stationId,
      audio: JSON.stringify(audio),
      levelDbA,
    };
    await this.database.take.create({ data, select: { id: true } });
  }

  async addFault(trialId: string, fault: string): Promise<void> {
    await this.database.$transaction((tables) => addFaults(tables.take, trialId, [fault]));
  }

  async pause(paused: boolean): Promise<void> {
    const data = { pausedAt: paused ? new Date() : null };
    await this.database.session.update({ where: { id: this.sessionId }, data, select: { id: true } });
  }

  /** A longer plan opens a finished session again. */
  async extendPlan(plan: Plan): Promise<void> {
    await this.database.session.update({
      where: { id: this.sessionId },
      data: { plan: JSON.stringify(plan), state: 'running' },
      select: { id: true },
    });
  }

  /** The first trial may have been loaded meanwhile; its take goes too. */
  async decline(): Promise<void> {
    await this.database.session.update({
      where: { id: this.sessionId },
      data: {
        state: 'declined',
        group: null,
        turn: null,
        takes: { deleteMany: {} },
        participant: { update: { name: null, contact: null } },
      },
    });
  }

  /** Fails if the session is no longer at `position`, so that no step is ever taken twice. */
  private leave(
    position: number,
    extra: Pick<Prisma.SessionUpdateInput, 'participant' | 'answers' | 'plan'>,
    plan = this.course.plan,
  ) {
    const state = plan[position + 1].kind === 'end' ? 'finished' : 'running';
    return this.database.session.update({
      where: { id: this.sessionId, position },
      data: { position: position + 1, state, stepStartedAt: new Date(), ...extra },
      select: { id: true },
    });
  }

  private upsertTrial(
    position: number,
    progress: TrialProgress,
    answer: { answeredAt: Date; durationMs: number },
  ) {
    const fields = {
      heard: JSON.stringify(progress.heard),
      faults: JSON.stringify(progress.faults),
      ...answer,
    };
    return this.database.trial.upsert({
      where: this.trialAt(position),
      create: { sessionId: this.sessionId, position, ...fields },
      update: fields,
    });
  }

  private trialAt(position: number) {
    return { sessionId_position: { sessionId: this.sessionId, position } };
  }
}
