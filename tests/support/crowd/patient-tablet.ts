import { EventEmitter, once } from 'node:events';
import { io, type Socket } from 'socket.io-client';
import { TABLET_NAMESPACE, type TabletReply, type TabletView } from '#study';

/** Like the rating page, it reconnects for ever, and never queues a request. */
export class PatientTablet {
  /** Null while it is not connected. */
  view: TabletView | null = null;
  private readonly socket: Socket;
  private readonly news = new EventEmitter();

  constructor(serverUrl: string, token: string, onView: (view: TabletView) => void = () => {}) {
    this.socket = io(serverUrl + TABLET_NAMESPACE, {
      auth: { token },
      transports: ['websocket'],
      forceNew: true,
      reconnectionDelay: 100,
      reconnectionDelayMax: 300,
    });
    this.socket.on('view', (view: TabletView) => {
      onView((this.view = view));
      this.news.emit('change');
    });
    this.socket.on('disconnect', () => {
      this.view = null;
      this.news.emit('change');
    });
  }

  /** Null if no reply came. */
  async send(request: string, payload: object): Promise<TabletReply | null> {
    return this.view && this.socket.emitWithAck(request, payload).catch(() => null);
  }

  async viewWhen(condition: (view: TabletView) => boolean = () => true): Promise<TabletView> {
    while (!this.view || !condition(this.view)) await once(this.news, 'change');
    return this.view;
  }

  close(): void {
    this.socket.close();
  }
}
