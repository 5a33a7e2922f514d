import type { Socket } from 'socket.io-client';
import type { UNAUTHORIZED } from '#study/protocol';

// A value import would bring zod into the page; the type keeps the two in step.
const unauthorized: typeof UNAUTHORIZED = 'unauthorized';
const RETRY_MS = 1000;

export const socketOptions = { forceNew: true, reconnectionDelay: 300, reconnectionDelayMax: 2000 };

/**
 * Socket.io reconnects after a network fault, but not when the server itself hangs up or refuses.
 * This tries again then too, until the credential is refused. Returns the function that closes the socket.
 */
export function keepConnected(socket: Socket, onUnauthorized: () => void): () => void {
  let timer: number | undefined;
  const retry = () => {
    if (!socket.active) timer = window.setTimeout(() => socket.connect(), RETRY_MS);
  };
  socket.on('disconnect', retry);
  socket.on('connect_error', (error) => (error.message === unauthorized ? onUnauthorized() : retry()));
  return () => {
    socket.removeAllListeners();
    socket.close();
    clearTimeout(timer);
  };
}
