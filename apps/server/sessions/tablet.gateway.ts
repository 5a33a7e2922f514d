import { Logger } from '@nestjs/common';
import { type OnGatewayConnection, type OnGatewayInit, WebSocketGateway } from '@nestjs/websockets';
import type { Namespace, Socket } from 'socket.io';
import type { z } from 'zod';
import { refusal, TABLET_NAMESPACE, type TabletReply, tabletRequests } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import type { LiveSession } from './live-session.js';
import { LiveSessionsService } from './live-sessions.service.js';

/** A token names its session, so no request can name another. */
@WebSocketGateway({ namespace: TABLET_NAMESPACE })
export class TabletGateway implements OnGatewayInit, OnGatewayConnection {
  private readonly logger = new Logger('Tablet');

  constructor(
    private readonly credentials: CredentialsService,
    private readonly live: LiveSessionsService,
  ) {}

  afterInit(namespace: Namespace): void {
    this.credentials.guard(namespace, 'tablet');
  }

  handleConnection(socket: Socket): void {
    const entered = this.live.enter(this.credentials.holderOf(socket), socket);
    const drop = (error: unknown): void => {
      this.logger.error(`A tablet is asked to reconnect: ${String(error)}`);
      socket.conn.close();
    };
    entered.catch(drop);

    function on<S extends z.ZodType>(
      event: keyof typeof tabletRequests,
      schema: S,
      handle: (session: LiveSession, request: z.output<S>) => TabletReply | Promise<TabletReply>,
    ): void {
      socket.on(event, (payload: unknown, acknowledge: unknown) => {
        const request = schema.safeParse(payload);
        entered
          .then((session) =>
            request.success ? handle(session, request.data) : refusal('invalid', 'The request is malformed.'),
          )
          .then((reply) => typeof acknowledge === 'function' && acknowledge(reply))
          .catch(drop);
      });
    }
    on('proceed', tabletRequests.proceed, (session, { position, consent }) =>
      session.proceed(position, consent),
    );
    on('respond', tabletRequests.respond, (session, { position, answers }) =>
      session.respond(position, answers),
    );
    on('play', tabletRequests.play, (session, { position, button, loop }) =>
      session.play(position, button, loop),
    );
    on('stop', tabletRequests.stop, (session, { position }) => session.stop(position));
    on('calibrate', tabletRequests.calibrate, (session) => session.calibrate());
    on('answer', tabletRequests.answer, (session, { position, grades }) => session.answer(position, grades));
  }
}
