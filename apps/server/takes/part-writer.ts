import { setTimeout as delay } from 'node:timers/promises';
import type { TakePart } from '#study';
import type { Database } from '../database/database.js';
import { Prisma } from '../database/generated/client.js';

const REST_MS = 40;
const MOST_IN_GROUP = 200;

interface Group {
  rows: Prisma.Sql[];
  written: Promise<void>;
}

/** Each sounding station sends a part a second. Those that come together share one statement, and one wait for the disk. */
export class PartWriter {
  private open: Group | null = null;
  private rested: Promise<unknown> = Promise.resolve();

  constructor(private readonly database: Database) {}

  /** Resolves when it is on disk. A part that is there already, or of no take of this station, is passed over. */
  add(stationId: string, part: TakePart): Promise<void> {
    const group = (this.open ??= this.nextGroup());
    group.rows.push(Prisma.sql`(${stationId}, ${part.trialId}, ${part.sequence}, ${JSON.stringify(part)})`);
    if (group.rows.length === MOST_IN_GROUP) this.open = null;
    return group.written;
  }

  async settled(): Promise<void> {
    await this.rested;
  }

  private nextGroup(): Group {
    const rows: Prisma.Sql[] = [];
    const written = this.rested.then(async () => {
      if (this.open?.rows === rows) this.open = null;
      await this.database.$executeRaw`INSERT OR IGNORE INTO TakePart (takeId, sequence, content)
        SELECT Take.id, column3, column4 FROM (VALUES ${Prisma.join(rows)})
        CROSS JOIN Take ON Take.trialId = column2 AND Take.stationId = column1`;
    });
    // Under a backlog the full groups follow each other at once.
    this.rested = written.catch(() => {}).then(() => delay(rows.length < MOST_IN_GROUP ? REST_MS : 0));
    return { rows, written };
  }
}
