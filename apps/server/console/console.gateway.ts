import { type OnGatewayInit, WebSocketGateway } from '@nestjs/websockets';
import type { Namespace } from 'socket.io';
import { CONSOLE_NAMESPACE, type ServerToConsole, TABLET_NAMESPACE } from '#study';
import { CredentialsService } from '../access/credentials.service.js';

type Topic = Parameters<ServerToConsole['changed']>[0];

/** Each notice makes a console fetch again, so a busy laboratory's notices are bundled. */
const BUNDLE_MS = 200;
/** What a console fetches grows with the crowd, so a crowd is shown less often: 500 every 5 s. */
const BUNDLE_MS_PER_TABLET = 10;

@WebSocketGateway({ namespace: CONSOLE_NAMESPACE })
export class ConsoleGateway implements OnGatewayInit {
  private namespace?: Namespace<Record<string, never>, ServerToConsole>;
  private readonly pending = new Set<Topic>();

  constructor(private readonly credentials: CredentialsService) {}

  afterInit(namespace: Namespace): void {
    this.namespace = namespace;
    this.credentials.guard(namespace, 'experimenter');
  }

  get tabletCount(): number {
    return this.namespace?.server.of(TABLET_NAMESPACE).sockets.size ?? 0;
  }

  progress(jobId: string, share: number): void {
    this.namespace?.emit('progress', jobId, share);
  }

  changed(topic: Topic): void {
    if (this.pending.has(topic)) return;
    this.pending.add(topic);
    setTimeout(
      () => {
        this.pending.delete(topic);
        this.namespace?.emit('changed', topic);
      },
      Math.max(BUNDLE_MS, BUNDLE_MS_PER_TABLET * this.tabletCount),
    ).unref();
  }
}
