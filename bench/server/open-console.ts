import { io } from 'socket.io-client';
import { CONSOLE_NAMESPACE } from '#study';
import type { ServerProcess } from '../../tests/support/crowd/server-process.js';
import { STUDY_ID } from '../../tests/support/crowd/study.js';

const PATHS: Record<string, string[] | undefined> = {
  sessions: ['/api/live', `/api/studies/${STUDY_ID}`, `/api/studies/${STUDY_ID}/sessions`],
  stations: ['/api/live/stations', '/api/stations'],
};

/** Fetches as two console windows do, one on the live view and one on the study's sessions. */
export function openConsole({ address, experimenter }: ServerProcess) {
  const socket = io(address.url + CONSOLE_NAMESPACE, {
    extraHeaders: { cookie: experimenter.cookie },
    transports: ['websocket'],
    forceNew: true,
  });
  const state = { refreshes: 0, failures: 0, close: () => void socket.close() };
  const busy = new Set<string>();
  socket.on('changed', async (topic: string) => {
    if (busy.has(topic)) return;
    busy.add(topic);
    await Promise.all(
      (PATHS[topic] ?? []).map(async (path) => (await experimenter.request(path)).arrayBuffer()),
    ).catch(() => state.failures++);
    if (topic === 'sessions') state.refreshes++;
    busy.delete(topic);
  });
  return state;
}
