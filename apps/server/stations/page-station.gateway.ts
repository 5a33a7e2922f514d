import { type OnGatewayConnection, type OnGatewayInit, WebSocketGateway } from '@nestjs/websockets';
import type { Namespace, Socket } from 'socket.io';
import { PAGE_STATION_NAMESPACE } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { PageLink } from './page-link.js';
import { StationGateway } from './station.gateway.js';
import { pageStationId, StationsService } from './stations.service.js';

/** Open to a tablet only while its session is set to play in the rating page. */
@WebSocketGateway({ namespace: PAGE_STATION_NAMESPACE })
export class PageStationGateway implements OnGatewayInit, OnGatewayConnection {
  constructor(
    private readonly credentials: CredentialsService,
    private readonly stations: StationsService,
    private readonly gateway: StationGateway,
  ) {}

  afterInit(namespace: Namespace): void {
    this.credentials.guard(namespace, 'tablet', ({ sessionId }) =>
      this.stations.playsInPage(sessionId ?? ''),
    );
  }

  handleConnection(socket: Socket): void {
    this.gateway.attach(pageStationId(this.credentials.holderOf(socket)), new PageLink(socket));
  }
}
