import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { z } from 'zod';
import { expectedDurationS, type Invitation, type openLinkSchema, RATING_PAGE, type Study } from '#study';
import { newToken } from '../access/secrets.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import type { OpenLink } from '../database/generated/client.js';
import { Queue } from '../queue.js';
import { LiveSessionsService } from '../sessions/live-sessions.service.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { pageStationId } from '../stations/stations.service.js';
import { sha256 } from '../store/file-store.js';
import { readPrepared } from '../studies/study-records.js';

/** Whoever has left the page before their first answer keeps their place this long. */
const RESERVED_MS = 30 * 60_000;

/** Declining frees a place but leaves a session, so without this bound a link's holder could fill the disk. */
const mostDeclined = (places: number): number => 100 + 10 * places;

const REFUSALS = {
  full: 'All places of this test are taken.',
  closed: 'This test takes no further listeners.',
};

function obstacleOf({ playback, groups }: Study): string | null {
  if (playback.levelDbA !== undefined)
    return 'This study sets its level in dB(A), which a remote listener’s browser cannot keep. Remove playback.levelDbA.';
  return groups?.assign === 'experimenter'
    ? 'In this study the experimenter chooses each participant’s group. Set groups.assign to balanced.'
    : null;
}

@Injectable()
export class OpenLinkService {
  /** Joins wait here in turn, since a crowd that waited for the database would run into its time limit. */
  private readonly joins = new Queue();

  constructor(
    private readonly database: Database,
    private readonly sessions: SessionsService,
    private readonly live: LiveSessionsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  async get(studyId: string): Promise<{ obstacle: string | null; link: OpenLink | null; taken: number }> {
    const row = await this.database.study.findUnique({ where: { id: studyId }, include: { openLink: true } });
    if (!row) throw new NotFoundException('There is no such study.');
    const taken = await this.taken(this.database, studyId);
    return { obstacle: obstacleOf(readPrepared(row).study), link: row.openLink, taken };
  }

  async set(studyId: string, settings: z.output<typeof openLinkSchema>): Promise<void> {
    const { obstacle } = await this.get(studyId);
    if (obstacle) throw new ConflictException(obstacle);
    await this.database.$transaction([
      // A study that could still be replaced would take its published link with it.
      this.database.study.updateMany({
        where: { id: studyId, frozenAt: null },
        data: { frozenAt: new Date() },
      }),
      this.database.openLink.upsert({
        where: { studyId },
        create: { studyId, code: newToken().slice(0, 24), ...settings },
        update: settings,
      }),
    ]);
    this.consoles.changed('sessions');
  }

  async invitation(code: string, token: string): Promise<Invitation> {
    const link = await this.linkWith(code);
    const { study, stimuli } = readPrepared(
      await this.database.study.findUniqueOrThrow({ where: { id: link.studyId } }),
    );
    return {
      state: await this.stateOf(link, token),
      language: study.language ?? 'en',
      expectedDurationS: expectedDurationS(study, stimuli),
    };
  }

  /** Makes `token` the tablet token of a new session. */
  join(code: string, token: string): Promise<void> {
    return this.joins.run(() => this.seat(code, token));
  }

  private async seat(code: string, token: string): Promise<void> {
    const link = await this.linkWith(code);
    const state = await this.stateOf(link, token);
    if (state === 'joined') return;
    if (state !== 'open') throw new ConflictException(REFUSALS[state]);
    const { studyId } = link;
    await this.dropLapsed(studyId);
    const request = { stationId: RATING_PAGE, participant: {}, simulated: false };
    await this.sessions.create(studyId, request, async (tables, id) => {
      await tables.session.update({ where: { id }, data: { state: 'running', joinedAt: new Date() } });
      if ((await this.taken(tables, studyId)) > link.places) throw new ConflictException(REFUSALS.full);
      const hash = sha256(token);
      if (await tables.credential.findUnique({ where: { hash } }))
        throw new ConflictException('This token is in use. Draw another.');
      await tables.credential.create({ data: { hash, role: 'tablet', sessionId: id } });
      await tables.station.update({ where: { id: pageStationId(id) }, data: { activeSessionId: id } });
    });
  }

  private async linkWith(code: string): Promise<OpenLink> {
    const link = await this.database.openLink.findUnique({ where: { code } });
    if (!link) throw new NotFoundException('There is no test at this link.');
    return link;
  }

  private async stateOf({ studyId, open, places }: OpenLink, token: string): Promise<Invitation['state']> {
    const own = { hash: sha256(token), role: 'tablet', session: { studyId } };
    if ((await this.database.credential.count({ where: own })) > 0) return 'joined';
    if (!open) return 'closed';
    const declined = { studyId, joinedAt: { not: null }, state: 'declined' };
    if ((await this.database.session.count({ where: declined })) >= mostDeclined(places)) return 'full';
    return (await this.taken(this.database, studyId)) < places ? 'open' : 'full';
  }

  private async taken(tables: Pick<Database, 'session'>, studyId: string): Promise<number> {
    const where = { studyId, joinedAt: { not: null }, state: { not: 'declined' } };
    return (await tables.session.count({ where })) - (await this.lapsed(tables, studyId)).length;
  }

  private async lapsed(tables: Pick<Database, 'session'>, studyId: string) {
    const rows = await tables.session.findMany({
      where: { studyId, state: 'running', position: 0, joinedAt: { lt: new Date(Date.now() - RESERVED_MS) } },
      select: { id: true, participantId: true },
    });
    const open = new Set(this.live.sessionIds());
    return rows.filter(({ id }) => !open.has(id));
  }

  /** They hold no answer. Deleting them also frees their turns in a balanced design. */
  private async dropLapsed(studyId: string): Promise<void> {
    await this.database.$transaction(async (tables) => {
      for (const { id, participantId } of await this.lapsed(tables, studyId)) {
        await tables.participant.deleteMany({ where: { id: participantId } });
        await tables.station.deleteMany({ where: { id: pageStationId(id) } });
      }
    });
  }
}
