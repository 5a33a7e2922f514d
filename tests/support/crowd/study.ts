import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Random } from '#base';
import { encodeWav } from '#formats';
import type { ConsoleClient } from '../../../apps/cli/rehearsal/console-client.js';
import { addStudy } from '../../../apps/server/studies/add-study.js';
import type { Seat } from './listener.js';

export const STUDY_ID = 'crowd';
const REPETITIONS = 10;

export function noiseWav(seed: string): Uint8Array {
  const random = new Random(seed);
  const channels = [Float32Array.from({ length: 24_000 }, () => 0.1 * random.normal())];
  return encodeWav({ sampleRateHz: 48_000, channels });
}

/** MUSHRA on noise, with a button for each condition and two for the reference. `trials` is a multiple of ten. */
export async function addCrowdStudy(
  folder: string,
  { trials, conditions }: { trials: number; conditions: number },
): Promise<string> {
  const files = Array.from({ length: conditions + 1 }, (_, i) => `noise${i}.wav`);
  for (const file of files) writeFileSync(join(folder, file), noiseWav(file));
  const study = {
    title: 'Simulated crowd',
    method: 'mushra',
    mushra: { anchors: [], trialFactors: ['item'] },
    training: { trials: 0 },
    repetitions: REPETITIONS,
    factors: {
      item: Array.from({ length: trials / REPETITIONS }, (_, i) => `item${i}`),
      noise: files.slice(1),
    },
    reference: { signal: files[0], dataset: null },
    condition: { signal: '$noise', dataset: null },
  };
  const [path, dataFolder] = [join(folder, `${STUDY_ID}.yaml`), join(folder, 'data')];
  writeFileSync(path, JSON.stringify(study));
  await addStudy(path, dataFolder);
  return dataFolder;
}

/** A new room with a paired session. */
export async function takeSeat(experimenter: ConsoleClient, seed: string): Promise<Seat> {
  const response = await experimenter.request('/api/stations', { name: `Room ${seed}` });
  const { id, token } = z.object({ id: z.string(), token: z.string() }).parse(await response.json());
  const sessionId = await experimenter.createSession(STUDY_ID, { stationId: id, simulated: true, seed });
  return { sessionId, stationToken: token, tabletToken: await experimenter.pairTablet(sessionId) };
}
