import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { startServer } from '#server';
import { STATION_NAMESPACE } from '#study';
import { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';
import { TabletClient } from '../../apps/cli/rehearsal/tablet-client.js';
import { addStudy } from '../../apps/server/studies/add-study.js';
import { scratchFolder } from './cli.js';

/** A study of noise files, direct unless `dataset` is given, with names that would stand out in any message. */
export function writeNoiseStudy(folder, keys, { dataset = null } = {}) {
  for (const name of ['secretref', 'secretone', 'secrettwo']) {
    const random = new Random(name);
    const channels = [Float32Array.from({ length: 48_000 }, () => 0.1 * random.normal())];
    writeFileSync(join(folder, `${name}.wav`), encodeWav({ sampleRateHz: 48_000, channels }));
  }
  const path = join(folder, 'noise.yaml');
  writeFileSync(
    path,
    `title: Secret title
factors:
  secretfactor: { secretlevel1: secretone.wav, secretlevel2: secrettwo.wav }
reference: { signal: secretref.wav, dataset: ${dataset} }
condition: { signal: $secretfactor, dataset: ${dataset} }
${keys}`,
  );
  return path;
}

/** A station that only does as the test says. It keeps the commands that it gets. */
export async function scriptedStation(url, token, namespace = STATION_NAMESPACE) {
  const socket = io(url + namespace, {
    auth: { token },
    transports: ['websocket'],
    forceNew: true,
    reconnection: false,
  });
  onTestFinished(() => socket.close());
  const station = {
    socket,
    commands: [],
    loadReply: { ok: true },
    last: (name) => station.commands.findLast(([command]) => command === name)?.[1],
    report(kind) {
      const { trialId, playId, stimulus } = station.last('play');
      socket.emit('playback', { trialId, playId, stimulus, kind });
    },
    setStatus({ output, tracker, ...rest } = {}) {
      socket.emit('status', {
        output: { kind: 'device', description: 'Card', ...output },
        tracker: { kind: 'osc', description: '', receiving: true, ...tracker },
        yawDeg: 0,
        ...rest,
      });
      // Answered in turn, so the status has arrived by then.
      return socket.emitWithAck('take', {});
    },
    /** Whether each play is at once reported as heard and ended. */
    playsThrough: true,
  };
  socket.onAny((name, payload, reply) => {
    station.commands.push([name, payload]);
    reply(name === 'load' ? station.loadReply : { ok: true });
    if (name === 'play' && station.playsThrough)
      for (const kind of ['started', 'heard', 'ended']) station.report(kind);
  });
  await new Promise((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  return station;
}

/** A server on a data folder of its own, with the noise study, a scripted station and a signed-in experimenter. */
export async function openLaboratory(keys = 'method: abchr\ntraining: { trials: 0 }', material = {}) {
  const folder = scratchFolder();
  const dataFolder = join(folder, 'data');
  const { id: studyId, prepared } = await addStudy(writeNoiseStudy(folder, keys, material), dataFolder);
  const lab = {
    folder,
    dataFolder,
    studyId,
    prepared,
    async start() {
      lab.server = await startServer({ dataFolder, port: 0 });
      lab.experimenter = await ConsoleClient.signIn(lab.server.url, lab.server.password);
      lab.room ??= await lab.server.enrolStation('Room');
      lab.station = await scriptedStation(lab.server.url, lab.room.token);
    },
    tablet(token) {
      const tablet = new TabletClient(lab.server.url, token);
      onTestFinished(() => tablet.close());
      return tablet;
    },
    async seat(session = {}) {
      const sessionId = await lab.experimenter.createSession(studyId, { stationId: lab.room.id, ...session });
      const token = await lab.experimenter.pairTablet(sessionId);
      return { sessionId, token, tablet: lab.tablet(token) };
    },
    get: async (path) => (await lab.experimenter.request(path)).json(),
  };
  await lab.start();
  onTestFinished(() => lab.server.close());
  return lab;
}

export const isQuiet = ({ playback }) => playback.state === 'ready' && playback.playing === null;

/** Passes text steps, and returns the view of the next trial or of the end. */
export async function passTexts(tablet) {
  for (;;) {
    const view = await tablet.viewWhen();
    if (view.step.kind === 'trial' || view.step.kind === 'end') return view;
    await tablet.send('proceed', { position: view.position, consent: true });
  }
}

export async function hearAll(tablet) {
  const { position, step } = await tablet.viewWhen(isQuiet);
  for (const button of step.buttons.keys()) {
    await tablet.send('play', { position, button });
    await tablet.viewWhen(isQuiet);
  }
  return position;
}

/** Answers the next ABC/HR trial with `grade` for B. */
export async function answerTrial(tablet, grade = 3) {
  await passTexts(tablet);
  return tablet.send('answer', { position: await hearAll(tablet), grades: [null, grade, 5] });
}
