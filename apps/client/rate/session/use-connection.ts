import { useEffect, useEffectEvent, useState } from 'react';
import { io, type Socket } from 'socket.io-client';
import type {
  ServerToTablet,
  TABLET_NAMESPACE,
  TabletReply,
  TabletToServer,
  TabletView,
} from '#study/protocol';
import { keepConnected, socketOptions } from '../../shared/keep-connected.js';
import { speak, wording } from '../wording.js';

const namespace: typeof TABLET_NAMESPACE = '/tablet';
const REPLY_TIMEOUT_MS = 6000;

/** Resolves to null when no reply came. */
export type Send = <Event extends keyof TabletToServer>(
  event: Event,
  payload: Parameters<TabletToServer[Event]>[0],
) => Promise<TabletReply | null>;

export interface Connection {
  token: string;
  /** True once the view is the present one. */
  connected: boolean;
  send: Send;
}

export function problemOf(reply: TabletReply | null): string | null {
  if (reply === null) return wording.noReply;
  return reply.ok ? null : (wording.refusals[reply.code] ?? wording.refusals.invalid);
}

function senderFor(socket: Socket): Send {
  return async (event, payload) => {
    // Socket.io would queue the request, and a sound would start long after its press.
    if (!socket.connected) return null;
    const { id } = socket;
    try {
      return await socket.timeout(REPLY_TIMEOUT_MS).emitWithAck(event, payload);
    } catch {
      // A dead wireless link looks open until the next heartbeat; start a new one now.
      if (socket.id === id) socket.io.engine.close();
      return null;
    }
  };
}

export function useConnection(token: string, onUnpaired: () => void): [TabletView | null, Connection] {
  const [{ socket, send }] = useState(() => {
    const created: Socket<ServerToTablet> = io(namespace, {
      ...socketOptions,
      auth: { token },
      autoConnect: false,
    });
    return { socket: created, send: senderFor(created) };
  });
  const [view, setView] = useState<TabletView | null>(null);
  const [connected, setConnected] = useState(false);
  const unpaired = useEffectEvent(onUnpaired);

  useEffect(() => {
    socket.on('view', (next) => {
      speak(next.language);
      setView(next);
      setConnected(true);
    });
    socket.on('disconnect', () => setConnected(false));
    socket.on('unpaired', () => unpaired());
    const close = keepConnected(socket, () => unpaired());
    socket.connect();
    return close;
  }, [socket]);

  return [view, { token, connected, send }];
}
