import { type OnGatewayConnection, type OnGatewayInit, WebSocketGateway } from '@nestjs/websockets';
import type { Namespace, Socket } from 'socket.io';
import { playbackEventSchema, STATION_NAMESPACE, stationStatusSchema } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { StationLink } from './station-link.js';
import { StationsService } from './stations.service.js';

@WebSocketGateway({ namespace: STATION_NAMESPACE })
export class StationGateway implements OnGatewayInit, OnGatewayConnection {
  constructor(
    private readonly credentials: CredentialsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  afterInit(namespace: Namespace): void {
    this.credentials.guard(namespace, 'station');
  }

  handleConnection(socket: Socket): void {
    const stationId = this.credentials.holderOf(socket);
    const link = new StationLink(socket);
    socket.on('playback', (payload: unknown) => {
      const event = playbackEventSchema.safeParse(payload);
      if (event.success) link.listener?.playback(event.data);
    });
    socket.on('status', (payload: unknown) => {
      link.status = stationStatusSchema.safeParse(payload).data ?? link.status;
      link.listener?.statusChanged();
      this.consoles.changed('stations');
    });
    socket.on('disconnect', () => this.stations.disconnect(stationId, link));
    this.stations.connect(stationId, link);
  }
}
