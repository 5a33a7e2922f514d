import type { Socket } from 'socket.io';
import { refusal } from '#study';
import { Allowance } from './allowance.js';

export interface LimitedSession {
  id: string;
  simulated: boolean;
  /** Set for whoever came by an open link. */
  joinedAt: Date | null;
}

export const TOO_FAST = 'This session sends too many requests. Send it again in a moment.';
/** A connection reads the whole session and loads a trial. */
const REQUESTS_A_CONNECTION = 10;
const MOST_SOCKETS = 20;

/** Keeps one session from using up the server. A page sends about ten messages a second. */
export class TabletLimits {
  private readonly remote = new Allowance(600, 30);
  private readonly paired = new Allowance(6000, 300);
  private readonly sockets = new Map<string, Set<Socket>>();

  /** A simulated listener does not wait for the sound, and only an experimenter can make one. */
  allows({ id, simulated, joinedAt }: LimitedSession, requests = 1): boolean {
    return simulated || (joinedAt ? this.remote : this.paired).take(id, requests);
  }

  allowsConnection(session: LimitedSession): boolean {
    return this.allows(session, REQUESTS_A_CONNECTION);
  }

  watch(socket: Socket, session: LimitedSession): void {
    const open = this.sockets.get(session.id) ?? new Set();
    this.sockets.set(session.id, open.add(socket));
    socket.on('disconnect', () => open.delete(socket) && open.size === 0 && this.sockets.delete(session.id));
    if (open.size > MOST_SOCKETS) [...open][0].disconnect(true);

    socket.use((message, next) => {
      if (this.allows(session)) return next();
      const acknowledge: unknown = message.at(-1);
      // Nothing may be dropped unnoticed: a page repeats what is not saved, and starts afresh when it reconnects.
      if (typeof acknowledge === 'function') acknowledge(refusal('not-saved', TOO_FAST));
      else socket.conn.close();
    });
  }
}
