import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { onTestFinished, vi } from 'vitest';
import { encodeStoredSet, encodeWav } from '#formats';
import { STATION_NAMESPACE, stationFilePath, takePartSchema, UNAUTHORIZED } from '#study/protocol';

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** The server's side of the station protocol and no more. It closes when the test ends. */
export async function startTestServer() {
  const http = createServer((request, response) => {
    const hash = [...server.files.keys()].find((each) => stationFilePath(each) === request.url);
    response.statusCode = request.headers.authorization !== `Bearer ${server.token}` ? 401 : hash ? 200 : 404;
    server.fetched.push(hash);
    response.end(response.statusCode === 200 ? server.files.get(hash) : undefined);
  });
  const io = new Server(http);
  const stations = io.of(STATION_NAMESPACE);
  stations.use((socket, next) =>
    next(socket.handshake.auth.token === server.token ? undefined : new Error(UNAUTHORIZED)),
  );
  stations.on('connection', (socket) => {
    server.sockets.push(socket);
    socket.on('playback', ({ kind, stimulus }) => server.events.push(`${kind} ${stimulus}`));
    socket.on('status', (status) => (server.status = status));
    socket.on('headphones', (wav, reply) => {
      server.headphones = wav;
      reply({ ok: true });
    });
    socket.on('take', (part, reply) => {
      server.parts.push(takePartSchema.parse(part));
      server.answerPart(reply);
    });
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    http.closeAllConnections();
    return io.close();
  });

  const server = {
    serverUrl: `http://127.0.0.1:${http.address().port}`,
    token: 'station-token',
    files: new Map(),
    fetched: [],
    sockets: [],
    events: [],
    status: null,
    headphones: null,
    parts: [],
    answerPart: (reply) => reply({ ok: true }),
    /** The parts of a trial, joined. */
    take(id = 't') {
      const parts = server.parts.filter(({ trialId }) => trialId === id);
      const [events, poses] = ['events', 'poses'].map((key) => parts.flatMap((part) => part[key]));
      return { ...parts.at(-1), events, poses, kinds: events.map(({ kind }) => kind) };
    },
    /** Stores a signal or a set, and gives its hash. */
    store(audio) {
      const bytes = 'channels' in audio ? encodeWav(audio) : encodeStoredSet(audio);
      const hash = createHash('sha256').update(bytes).digest('hex');
      server.files.set(hash, bytes);
      return hash;
    },
    ask: (command, payload = {}) => server.sockets.at(-1).emitWithAck(command, payload),
    play: (stimulus, more = {}) =>
      server.ask('play', { trialId: 't', playId: 1, stimulus, restart: false, loop: null, ...more }),
  };
  return server;
}

/** A trial with one stimulus for each pair of hashes, signal and dataset. */
export const trialOf = (pairs, more = {}) => ({
  id: 't',
  sampleRateHz: 48000,
  stimuli: pairs.map(([signal, dataset = null]) => ({ sources: [{ signal, dataset }], gainDb: 0 })),
  fadeMs: 5,
  ceilingDb: 0,
  minimumListeningS: 0.2,
  ...more,
});
