import { Injectable, NotFoundException, UnauthorizedException } from '@nestjs/common';
import { CredentialsService } from '../access/credentials.service.js';
import { newCode, newToken, normalCode } from '../access/secrets.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { pageStationId, StationsService } from '../stations/stations.service.js';
import { sha256 } from '../store/file-store.js';
import { readPrepared } from '../studies/study-records.js';
import { LiveSessionsService } from './live-sessions.service.js';

export const PAIRING_VALID_S = 15 * 60;

@Injectable()
export class PairingService {
  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialsService,
    private readonly live: LiveSessionsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  /** The session and its present tablet go on undisturbed until the code is used. */
  async createCode(sessionId: string, choice: string | undefined): Promise<string> {
    const session = await this.database.session.findUnique({
      where: { id: sessionId },
      include: { study: true },
    });
    if (!session) throw new NotFoundException('There is no such session.');
    const stationId = await this.stations.choose(
      this.database,
      choice ?? session.stationId,
      sessionId,
      readPrepared(session.study),
    );
    await this.database.credential.deleteMany({ where: { sessionId, role: 'pairing' } });
    const code = newCode(2);
    const expiresAt = new Date(Date.now() + PAIRING_VALID_S * 1000);
    await this.credentials.issue('pairing', { sessionId, stationId, expiresAt }, normalCode(code));
    return code;
  }

  /** Trades a code for the session's only tablet token. */
  async pair(code: string): Promise<string> {
    const refused = new UnauthorizedException(
      'This code is wrong, used or expired. Ask the experimenter for a new one.',
    );
    const found = await this.credentials.find('pairing', normalCode(code));
    if (!found?.sessionId || !found.stationId) throw refused;
    const { hash, sessionId, stationId } = found;
    const token = newToken();
    await this.database.$transaction(async (tables) => {
      if ((await tables.credential.deleteMany({ where: { hash } })).count === 0) throw refused;
      await tables.credential.deleteMany({ where: { sessionId } });
      await tables.credential.create({ data: { hash: sha256(token), role: 'tablet', sessionId } });
      await tables.session.update({ where: { id: sessionId }, data: { stationId } });
      await tables.session.updateMany({
        where: { id: sessionId, state: 'unpaired' },
        data: { state: 'running' },
      });
      await tables.station.update({ where: { id: stationId }, data: { activeSessionId: sessionId } });
    });
    await this.live.paired(sessionId, stationId);
    this.closePageStation(sessionId);
    return token;
  }

  /** Ends the session's tablet token and its unused code. The session keeps its place, and can be paired again. */
  async unpair(sessionId: string): Promise<void> {
    if ((await this.database.session.count({ where: { id: sessionId } })) === 0)
      throw new NotFoundException('There is no such session.');
    await this.database.credential.deleteMany({ where: { sessionId } });
    await this.live.end(sessionId);
    this.closePageStation(sessionId);
  }

  private closePageStation(sessionId: string): void {
    this.stations.linkOf(pageStationId(sessionId))?.socket.disconnect(true);
    this.consoles.changed('sessions');
  }
}
