import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeBrirSet, writeSignal } from '#formats';
import { fullSet, mono, RATE_HZ } from '../support/work.js';

export const STEADY_LEVEL = 0.05;

/** Through a set, once its response has passed, this gives a constant: any change in the sound stands out. */
export const steadySignal = (seconds: number) => new Float32Array(seconds * RATE_HZ).fill(STEADY_LEVEL);

/** One MUSHRA trial of the sets `fullSet(1)` to `fullSet(sets)`, of which the first is the reference. */
export async function writeStudy(
  folder: string,
  { signal, sets, orientations }: { signal: Float32Array; sets: number; orientations?: number },
): Promise<string> {
  await writeSignal(join(folder, 'signal.wav'), mono(signal));
  const files = Array.from({ length: sets }, (_, i) => `set${i + 1}.wav`);
  for (const [i, file] of files.entries())
    await writeBrirSet(join(folder, file), fullSet(i + 1, orientations));
  const study = {
    title: 'Benchmark',
    method: 'mushra',
    mushra: { anchors: [], looping: 'off' },
    training: { trials: 0 },
    playback: { matchLoudness: false },
    factors: { set: files.slice(1) },
    reference: { signal: 'signal.wav', dataset: files[0] },
    condition: { signal: 'signal.wav', dataset: '$set' },
  };
  const path = join(folder, 'benchmark.yaml');
  await writeFile(path, JSON.stringify(study));
  return path;
}
