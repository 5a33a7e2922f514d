import { useEffect, useState } from 'react';
import { io, type Socket } from 'socket.io-client';
import type { CONSOLE_NAMESPACE, ServerToConsole } from '#study/protocol';
import { keepConnected, socketOptions } from '../shared/keep-connected.js';
import { refresh, showSignIn } from './api.js';
import { showProgress } from './library/api.js';

const namespace: typeof CONSOLE_NAMESPACE = '/console';

/** Fetches again whatever the server says has changed. Returns false while the server cannot be reached. */
export function useLiveUpdates(): boolean {
  const [reachable, setReachable] = useState(true);
  useEffect(() => {
    const socket: Socket<ServerToConsole> = io(namespace, socketOptions);
    const update = {
      sessions: oneAtATime('sessions'),
      stations: oneAtATime('stations'),
      library: oneAtATime('library'),
      jobs: oneAtATime('jobs'),
    };
    socket.on('progress', showProgress);
    socket.on('changed', (topic) => void update[topic]?.());
    socket.on('connect', () => {
      setReachable(true);
      for (const each of Object.values(update)) void each();
    });
    socket.on('connect_error', () => setReachable(false));
    return keepConnected(socket, showSignIn);
  }, []);
  return reachable;
}

/** A refresh cancels the one before it, so under a moving head's stream of changes none might ever finish. */
function oneAtATime(topic: Parameters<typeof refresh>[0]): () => Promise<void> {
  let running = false;
  let stale = false;
  return async () => {
    stale = true;
    if (running) return;
    running = true;
    while (stale) {
      stale = false;
      await refresh(topic);
    }
    running = false;
  };
}
