import { io, type Socket } from 'socket.io-client';
import type { z } from 'zod';
import {
  type ServerToTablet,
  TABLET_NAMESPACE,
  type TabletReply,
  type tabletRequests,
  type TabletView,
} from '#study';

type Requests = typeof tabletRequests;

/** A tablet without a screen, over the same socket that the rating pages use. */
export class TabletClient {
  private latest: TabletView | null = null;
  private lost: Error | null = null;
  private readonly waiting = new Set<() => void>();
  readonly socket: Socket<
    ServerToTablet,
    Record<string, (payload: unknown, reply: (result: TabletReply) => void) => void>
  >;

  constructor(serverUrl: string, token: string) {
    this.socket = io(serverUrl + TABLET_NAMESPACE, {
      auth: { token },
      transports: ['websocket'],
      forceNew: true,
      reconnection: false,
    });
    this.socket.on('view', (view) => this.update(view, null));
    this.socket.on('connect_error', (error) => this.update(null, error));
    this.socket.on('disconnect', (reason) =>
      this.update(null, new Error(`The tablet lost its connection: ${reason}.`)),
    );
  }

  send<Name extends keyof Requests>(request: Name, payload: z.input<Requests[Name]>): Promise<TabletReply> {
    return this.socket.emitWithAck<string>(request, payload);
  }

  /** The present view if it meets `condition`, else the first that does. */
  async viewWhen(condition: (view: TabletView) => boolean = () => true): Promise<TabletView> {
    while (!this.latest || !condition(this.latest)) {
      if (this.lost) throw this.lost;
      await new Promise<void>((resolve) => this.waiting.add(resolve));
    }
    return this.latest;
  }

  close(): void {
    this.socket.close();
  }

  private update(view: TabletView | null, lost: Error | null): void {
    this.latest = view;
    this.lost = lost;
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  }
}
