import { join } from 'node:path';
import type { EarPair } from '#dsp';
import { writeSignal } from '#formats';
import { repeat } from '../support/measures.js';
import { absence, runProgram } from '../support/processes.js';
import { BLOCK_FRAMES, mono, noise, RATE_HZ } from '../support/work.js';

const LONGEST_PARTITIONS = [1024, 2048, 4096, 8192, 16384, 32768];
const [SHORT_S, LONG_S] = [4, 124];
const RUNS = 3;
const TO_STEREO = '[0]pan=stereo|c0=c0|c1=c0';

export const afirAbsence = () => absence({ ffmpeg: 'ffmpeg' });

/** ffmpeg's own account of its CPU time, in the best run. */
async function cpuSecondsOf(folder: string, graph: string, seconds: number): Promise<number> {
  const inputs = `-t ${seconds} -i signal.wav -i response.wav`;
  const flags = `-nostdin -benchmark -filter_complex_threads 1 ${inputs} -filter_complex ${graph} -f null -`;
  const runs = await repeat(RUNS, async () => {
    const { stderr } = await runProgram('ffmpeg', flags.split(' '), { cwd: folder });
    const times = /utime=([\d.]+)s stime=([\d.]+)s/.exec(stderr);
    if (!times) throw new Error(`ffmpeg gave no times: ${stderr}`);
    return Number(times[1]) + Number(times[2]);
  });
  return Math.min(...runs);
}

/** The fastest setting's seconds of sound for a second of CPU time, without start-up and without reading the file. */
export async function measureAfir(pair: EarPair, folder: string): Promise<{ speed: number; maxp: number }> {
  await writeSignal(join(folder, 'signal.wav'), mono(noise(LONG_S)));
  await writeSignal(join(folder, 'response.wav'), { sampleRateHz: RATE_HZ, channels: pair });
  const costOf = async (graph: string) =>
    (await cpuSecondsOf(folder, graph, LONG_S)) - (await cpuSecondsOf(folder, graph, SHORT_S));
  const readingS = await costOf(TO_STEREO);
  let best = { speed: 0, maxp: 0 };
  for (const maxp of LONGEST_PARTITIONS) {
    const costS = await costOf(`${TO_STEREO}[a];[a][1]afir=minp=${BLOCK_FRAMES}:maxp=${maxp}:gtype=none`);
    const speed = (LONG_S - SHORT_S) / (costS - readingS);
    if (speed > best.speed) best = { speed, maxp };
  }
  return best;
}
