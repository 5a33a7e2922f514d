import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { z } from 'zod';
import type { RunningServer } from '#server';
import { type StationStatus, stationStatusSchema } from '#study';
import { packageRoot } from '../../server/package-root.js';
import { warn } from '../command.js';

const RESTART_AFTER_MS = 2000;
const messageSchema = z.object({ status: stationStatusSchema });

export interface LocalStation {
  /** Null when it ended before it was ready; it has then said why. */
  status: StationStatus | null;
  stop(): void;
}

/** A process of its own, so that neither the server's work nor a crash of the sound driver reaches the other. */
export async function startLocalStation(server: RunningServer, options: string[]): Promise<LocalStation> {
  const enrol = () => server.enrolStation('This computer');
  let { token } = await enrol();
  let child: ChildProcess;
  let wanted = false;

  function launch(): void {
    child = fork(
      join(packageRoot, 'bin', 'auralab.js'),
      ['station', '--server', server.loopbackUrl, ...options],
      {
        env: { ...process.env, AURALAB_STATION_TOKEN: token },
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      },
    );
    child.once('exit', () => {
      setTimeout(async () => {
        if (!wanted) return;
        warn("This computer's station has ended, and is started again.");
        // It may have ended because its token was revoked in the console.
        ({ token } = await enrol().catch(() => ({ token })));
        if (wanted) launch();
      }, RESTART_AFTER_MS).unref();
    });
  }

  const status = await new Promise<StationStatus | null>((resolve) => {
    launch();
    child.once('exit', () => resolve(null));
    child.once('message', (message) => resolve(messageSchema.safeParse(message).data?.status ?? null));
  });
  wanted = status !== null;
  return {
    status,
    stop() {
      wanted = false;
      if (child.connected) child.disconnect();
    },
  };
}
