import { randomUUID } from 'node:crypto';
import { Random } from '#base';
import { type RunningServer, startServer } from '#server';
import { startVirtualStation } from '#station';
import { partsOf, procedureOf, type StimulusAudio, type Study } from '#study';
import type { Progress } from '../../server/preparation/prepare-study.js';
import { ConsoleClient } from './console-client.js';
import { Distances } from './distances.js';
import { takeSession } from './simulated-listener.js';
import { TabletClient } from './tablet-client.js';

/** Longer than any stimulus, so that each plays to its end. */
const TO_THE_END_S = 24 * 3600;

export interface Rehearsal {
  dataFolder: string;
  studyId: string;
  study: Study;
  /** What the listeners like best where there is no reference. */
  ideal?: StimulusAudio;
  listeners: number;
  seed: number;
  progress: Progress;
}

/** Sends simulated listeners through a stored study, over a real server and its sockets. */
export async function rehearse(rehearsal: Rehearsal): Promise<void> {
  // Its own, since the folder may have a lasting one.
  const server = await startServer({ dataFolder: rehearsal.dataFolder, port: 0, password: randomUUID() });
  try {
    await seatListeners(server, rehearsal);
  } finally {
    await server.close();
  }
}

async function seatListeners(server: RunningServer, rehearsal: Rehearsal): Promise<void> {
  const { dataFolder, studyId, study, listeners, seed, progress } = rehearsal;
  const experimenter = await ConsoleClient.signIn(server.url, server.password);
  const { id: stationId, token } = await server.enrolStation('Rehearsal');
  const sounded: StimulusAudio[] = [];
  const station = await startVirtualStation({
    serverUrl: server.url,
    token,
    onPlay(button, audio) {
      sounded[button] = audio;
      setImmediate(() => station.advance(TO_THE_END_S));
    },
  });
  const seat = {
    procedures: partsOf(study).map(procedureOf),
    ideal: rehearsal.ideal,
    distances: new Distances(dataFolder),
    sounded: (button: number) => sounded[button],
  };
  try {
    for (let listener = 0; listener < listeners; listener++) {
      progress(listener, listeners);
      const sessionId = await experimenter.createSession(studyId, {
        stationId,
        simulated: true,
        seed: `${seed}/${listener}`,
      });
      const tablet = new TabletClient(server.url, await experimenter.pairTablet(sessionId));
      await takeSession({ ...seat, tablet }, new Random(seed, 'listener', listener)).finally(() =>
        tablet.close(),
      );
    }
    progress(listeners, listeners);
  } finally {
    await station.close();
  }
}
