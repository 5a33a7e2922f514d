import { type OnGatewayConnection, type OnGatewayInit, WebSocketGateway } from '@nestjs/websockets';
import type { Namespace, Socket } from 'socket.io';
import { z } from 'zod';
import { playbackEventSchema, type Reply, STATION_NAMESPACE, stationStatusSchema } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { TakesService } from '../takes/takes.service.js';
import { StationLink } from './station-link.js';
import { StationsService } from './stations.service.js';

/** A moving head sends five a second. */
const quickStatusSchema = z.compile(stationStatusSchema);

@WebSocketGateway({ namespace: STATION_NAMESPACE })
export class StationGateway implements OnGatewayInit, OnGatewayConnection {
  constructor(
    private readonly credentials: CredentialsService,
    private readonly stations: StationsService,
    private readonly takes: TakesService,
    private readonly consoles: ConsoleGateway,
  ) {}

  afterInit(namespace: Namespace): void {
    this.credentials.guard(namespace, 'station');
  }

  handleConnection(socket: Socket): void {
    answer(socket, 'headphones', (wav) => this.takes.saveHeadphones(wav));
    this.attach(this.credentials.holderOf(socket), new StationLink(socket));
  }

  /** Listens to what every kind of station says. */
  attach(stationId: string, link: StationLink): void {
    const { socket } = link;
    socket.on('playback', (payload: unknown) => {
      const event = playbackEventSchema.safeParse(payload);
      if (event.success) link.listener?.playback(event.data);
    });
    socket.on('status', (payload: unknown) => {
      link.status = quickStatusSchema.safeParse(payload).data ?? link.status;
      link.listener?.statusChanged();
      this.consoles.changed('stations');
    });
    answer(socket, 'take', (part) => this.takes.savePart(stationId, part));
    socket.on('disconnect', () => this.stations.disconnect(stationId, link));
    this.stations.connect(stationId, link);
  }
}

function answer(socket: Socket, event: string, save: (payload: unknown) => Promise<Reply>): void {
  socket.on(event, async (payload: unknown, acknowledge: unknown) => {
    const reply = await save(payload).catch((): Reply => ({
      ok: false,
      code: 'not-saved',
      message: 'The server could not save this.',
    }));
    if (typeof acknowledge === 'function') acknowledge(reply);
  });
}
