import { type Stats, unwatchFile, watchFile } from 'node:fs';
import {
  Injectable,
  Logger,
  NotFoundException,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import type { WithdrawalResult } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { inTurn } from '../database/locks.js';
import { LiveSessionsService } from '../sessions/live-sessions.service.js';
import { pageStationId, StationsService } from '../stations/stations.service.js';
import { withdraw } from './withdraw.js';
import { withdrawalsFolder } from './withdrawals.js';

const WATCH_MS = 500;

@Injectable()
export class ParticipantsService implements OnApplicationBootstrap, OnModuleDestroy {
  constructor(
    private readonly database: Database,
    private readonly live: LiveSessionsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  /** `auralab withdraw` runs in another process, and this one must then end the session. */
  onApplicationBootstrap(): void {
    watchFile(
      withdrawalsFolder(this.database.folder),
      { interval: WATCH_MS, persistent: false },
      this.onChange,
    );
  }

  onModuleDestroy(): void {
    unwatchFile(withdrawalsFolder(this.database.folder), this.onChange);
  }

  async withdraw(id: string): Promise<WithdrawalResult> {
    const { database } = this;
    if ((await database.participant.count({ where: { id } })) === 0)
      throw new NotFoundException('There is no such participant. They may have withdrawn already.');
    const problems = await withdraw(database.folder, database.asFile(), id);
    await this.endErasedSessions();
    return { problems };
  }

  private readonly onChange = (folder: Stats): void => {
    if (!folder.isDirectory()) return;
    inTurn(this.database.folder, () => this.endErasedSessions()).catch((error: unknown) =>
      new Logger('Withdrawal').error(`A withdrawn session could not be ended: ${String(error)}`),
    );
  };

  private async endErasedSessions(): Promise<void> {
    for (const id of this.live.sessionIds()) {
      if ((await this.database.session.count({ where: { id } })) > 0) continue;
      await this.live.end(id);
      this.stations.linkOf(pageStationId(id))?.socket.disconnect(true);
    }
    this.consoles.changed('sessions');
    this.consoles.changed('stations');
  }
}
