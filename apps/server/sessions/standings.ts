import { isTestTrial, type SessionSummary } from '#study';
import type { Database } from '../database/database.js';
import { inBatches } from '../database/in-batches.js';
import { readPlan } from './session-record.js';

/** Answers wait while plans are read. */
const PLANS_AT_ONCE = 16;

/** What a session's summary needs of its plan. */
export interface Standing extends Pick<SessionSummary, 'step' | 'answered' | 'trials'> {
  position: number;
  /** The positions of the answered test trials that have no repeat. */
  counting: number[];
}

/** An open console asks for all sessions again and again, so a plan is read only when its session has moved. */
export class Standings {
  private readonly known = new Map<string, Standing>();

  constructor(private readonly database: Database) {}

  /** Lacks a session that was erased meanwhile. */
  async of(sessions: { id: string; position: number }[]): Promise<ReadonlyMap<string, Standing>> {
    const hasMoved = ({ id, position }: (typeof sessions)[number]): boolean =>
      this.known.get(id)?.position !== position;
    for await (const moved of inBatches(sessions.filter(hasMoved), PLANS_AT_ONCE)) {
      // Another console may have read some meanwhile.
      const ids = moved.filter(hasMoved).map(({ id }) => id);
      const query = { where: { id: { in: ids } }, select: { id: true, position: true, plan: true } };
      for (const row of ids.length > 0 ? await this.database.session.findMany(query) : [])
        this.known.set(row.id, standingOf(row));
    }
    return this.known;
  }

  /** For a plan that has changed while its session stood still. */
  forget(id: string): void {
    this.known.delete(id);
  }
}

function standingOf(row: { position: number; plan: string }): Standing {
  const { position } = row;
  const plan = readPlan(row);
  const step = plan[position];
  const test = plan.filter(isTestTrial);
  const repeated = new Set(test.map(({ repeats }) => repeats));
  const answered = plan.slice(0, position).flatMap((each, at) => (isTestTrial(each) ? at : []));
  return {
    position,
    step: step.kind === 'trial' && step.training ? 'training' : step.kind,
    answered: answered.length,
    trials: test.length,
    counting: answered.filter((at) => !repeated.has(at)),
  };
}
