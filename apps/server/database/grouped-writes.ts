import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from './database.js';
import { Prisma } from './generated/client.js';

const REST_MS = 100;
const MOST_IN_GROUP = 200;

interface Group {
  rows: Prisma.Sql[];
  written: Promise<void>;
}

/**
 * For frequent rows that no participant waits for. The whole server waits for the disk at each commit, so those that
 * come together share one statement. A lone row is written at once.
 */
export class GroupedWrites {
  private open: Group | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private rested: Promise<unknown> = Promise.resolve();

  /** `statement` gets the rows as a table of `column1`, `column2` and so on. */
  constructor(
    private readonly database: Database,
    private readonly statement: (rows: Prisma.Sql) => Prisma.Sql,
  ) {}

  /** Resolves when the row is on disk. */
  add(...values: (string | number)[]): Promise<void> {
    const group = (this.open ??= this.nextGroup());
    group.rows.push(Prisma.sql`(${Prisma.join(values)})`);
    if (group.rows.length === MOST_IN_GROUP) this.open = null;
    return group.written;
  }

  async settled(): Promise<void> {
    await this.last;
  }

  private nextGroup(): Group {
    const rows: Prisma.Sql[] = [];
    const written = this.rested.then(async () => {
      if (this.open?.rows === rows) this.open = null;
      await this.database.$executeRaw(this.statement(Prisma.sql`(VALUES ${Prisma.join(rows)})`));
    });
    this.last = written.catch(() => {});
    // Under a backlog the full groups follow each other at once.
    this.rested = this.last.then(() => delay(rows.length < MOST_IN_GROUP ? REST_MS : 0));
    return { rows, written };
  }
}
