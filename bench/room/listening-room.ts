// A real server and a real station, with the station's sound on a virtual device.
import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { z } from 'zod';
import { type RunningServer, startServer } from '#server';
import { stationStatusSchema, type TabletView } from '#study';
import { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';
import { TabletClient } from '../../apps/cli/rehearsal/tablet-client.js';
import { packageRoot } from '../../apps/server/package-root.js';
import { addStudy } from '../../apps/server/studies/add-study.js';
import { hasVirtualSound, startVirtualSound } from '../../tests/support/virtual-sound.js';
import { end, until } from '../../tests/support/waiting.js';
import type { Scope } from '../benchmark.js';
import { Tracker } from './tracker.js';

export const roomAbsence = hasVirtualSound
  ? null
  : 'not measured: install pulseaudio, pulseaudio-utils and libasound2-plugins, and build naudiodon2';

export interface Laboratory {
  server: RunningServer;
  studyId: string;
  dataFolder: string;
}

export interface Room {
  sound: Awaited<ReturnType<typeof startVirtualSound>>;
  station: ChildProcess;
  /** What the station has logged so far. */
  log: string[];
  tracker: Tracker;
  experimenter: ConsoleClient;
  sessionId: string;
  close(): Promise<void>;
}

export async function openLaboratory(studyPath: string, scope: Scope): Promise<Laboratory> {
  const dataFolder = join(scope.folder, 'data');
  const { id } = await addStudy(studyPath, dataFolder);
  const server = await startServer({ dataFolder, port: 0 });
  scope.defer(() => server.close());
  return { server, studyId: id, dataFolder };
}

export async function openRoom(lab: Laboratory, blockFrames: number, scope: Scope): Promise<Room> {
  const { server } = lab;
  const sound = await startVirtualSound();
  scope.defer(sound.stop);
  const { id, token } = await server.enrolStation(`Block ${blockFrames}`);
  const options = {
    server: server.url,
    output: sound.device,
    tracker: 'osc:0',
    block: blockFrames,
    cache: join(lab.dataFolder, 'files'),
  };
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const station = fork(join(packageRoot, 'bin', 'auralab.js'), ['station', ...flags], {
    env: { ...sound.env, AURALAB_STATION_TOKEN: token },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  scope.defer(() => end(station));
  const log: string[] = [];
  station.stderr?.on('data', (text: Buffer) => log.push(...text.toString().trim().split('\n')));
  let port = 0;
  station.on('message', (message) => {
    const { status } = z.object({ status: stationStatusSchema }).parse(message);
    port = Number(/:(\d+)/.exec(status.tracker.description)?.[1]);
  });
  const tracker = new Tracker(await until("the station's tracker port", () => port));
  scope.defer(() => tracker.close());

  const experimenter = await ConsoleClient.signIn(server.url, server.password);
  const sessionId = await experimenter.createSession(lab.studyId, { stationId: id });
  const close = () => end(station).then(sound.stop);
  return { sound, station, log, tracker, experimenter, sessionId, close };
}

/** Takes a tablet without a screen through the texts, and resolves when the first trial can play. */
export async function reachTrial({ server }: Laboratory, room: Room, scope: Scope) {
  const tablet = new TabletClient(server.url, await room.experimenter.pairTablet(room.sessionId));
  scope.defer(() => tablet.close());
  let view = await tablet.viewWhen();
  for (; view.step.kind !== 'trial'; view = await tablet.viewWhen())
    await tablet.send('proceed', { position: view.position, consent: true });
  const isSettled = ({ playback }: TabletView) => playback.state === 'ready' || playback.state === 'failed';
  if ((await tablet.viewWhen(isSettled)).playback.state === 'failed')
    throw new Error(`The station could not load the trial. ${room.log.join(' ')}`);
  return { tablet, position: view.position, buttons: view.step.buttons };
}
