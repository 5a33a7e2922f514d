import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { startServer } from '#server';
import { scratchFolder } from './cli.js';
import { until } from './waiting.js';

const RATE_HZ = 48_000;

/** A BRIR file for a source in front: turning left brings the right ear nearer. Its noise falls 60 dB in 0.2 s. */
export function responseWav(yawDeg) {
  const lead = Math.round(16 * Math.sin((yawDeg * Math.PI) / 180));
  const channels = [lead, -lead].map((late, ear) => {
    const random = new Random(`${yawDeg} ${ear}`);
    const samples = Float32Array.from({ length: 0.25 * RATE_HZ }, (_, i) =>
      i < 400 ? 0 : 0.02 * random.normal() * 10 ** ((-3 * i) / (0.2 * RATE_HZ)),
    );
    samples[100 + late] = 0.5 - late / 100;
    return samples;
  });
  return encodeWav({ sampleRateHz: RATE_HZ, channels });
}

/** Five files by name, whose numbers grow to the right. */
export const clockwiseFiles = () =>
  Object.fromEntries([-80, -40, 0, 40, 80].map((angle) => [`head_${angle}.wav`, responseWav(-angle)]));

/** The files that the library and its jobs have on the disk. */
export const filesIn = (dataFolder, name) =>
  existsSync(join(dataFolder, name))
    ? readdirSync(join(dataFolder, name), { recursive: true, withFileTypes: true }).filter((each) =>
        each.isFile(),
      )
    : [];

/** A signed-in experimenter who gets refusals as answers. */
export async function libraryClient({ url, password }) {
  const json = { 'content-type': 'application/json' };
  const signIn = await fetch(`${url}/api/auth/sign-in`, {
    method: 'POST',
    headers: json,
    body: JSON.stringify({ password }),
  });
  const [cookie] = signIn.headers.getSetCookie()[0].split(';');
  const send = (method, path, body) =>
    fetch(`${url}/api/${path}`, { method, headers: { cookie, ...json }, body: JSON.stringify(body) });
  const client = {
    send,
    get: async (path) => (await send('GET', path)).json(),
    post: async (path, body) => (await send('POST', path, body)).json(),
    async upload(name, body) {
      const headers = { cookie, 'content-type': 'application/octet-stream' };
      const address = `${url}/api/library/uploads?name=${encodeURIComponent(name)}`;
      return (await fetch(address, { method: 'POST', headers, body, duplex: 'half' })).json();
    },
    /** Starts a job, and resolves to it once it has ended. */
    async job(path, body) {
      const { id, message } = await client.post(path, body);
      if (!id) throw new Error(message);
      return until('the end of the job', async () => {
        const job = await client.get(`jobs/${id}`);
        return !['queued', 'running'].includes(job.state) && job;
      });
    },
    /** Imports files, given by name, as one entry. */
    async add(files, description) {
      const uploadIds = [];
      for (const [name, bytes] of Object.entries(files))
        uploadIds.push((await client.upload(name, bytes)).id);
      return client.job('library/entries', { uploadIds, ...description });
    },
    entry: ({ entryId }) => client.get(`library/entries/${entryId}`),
  };
  return client;
}

/** A server on an empty data folder. */
export async function openLibrary() {
  const dataFolder = join(scratchFolder(), 'data');
  const server = await startServer({ dataFolder, port: 0 });
  onTestFinished(() => server.close());
  return { dataFolder, server, ...(await libraryClient(server)) };
}
