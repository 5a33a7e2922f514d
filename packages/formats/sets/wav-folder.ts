import { basename } from 'node:path';
import { InputError } from '#base';
import type { Warn } from '../warn.js';
import { readSignal } from '../wav/wav-file.js';
import { anglesInNames } from './name-angles.js';
import type { StatedResponse, StatedSet } from './stated-set.js';

export async function readWavFolder(files: string[], warn: Warn): Promise<StatedSet> {
  const names = files.map((file) => basename(file));
  const angles = anglesInNames(names);
  if (looksLikeCounting(angles)) {
    warn('The numbers in the names are read as degrees. If they only count the files, rename them by angle.');
  }
  const responses: StatedResponse[] = [];
  const lossy: string[] = [];
  let firstRateHz = 0;
  for (const [i, file] of files.entries()) {
    const { sampleRateHz, channels } = await readSignal(file, (message) => lossy.push(message));
    firstRateHz ||= sampleRateHz;
    if (channels.length !== 2) {
      const problem = `It has ${channels.length} channel${channels.length > 1 ? 's' : ''}, not two.`;
      throw new InputError(problem, 'Each file of a set needs the left ear and the right ear.', { file });
    }
    if (sampleRateHz !== firstRateHz) {
      const problem = `Its sample rate is ${sampleRateHz} Hz, but that of ${names[0]} is ${firstRateHz} Hz.`;
      throw new InputError(problem, 'Resample the files to one rate.', { file });
    }
    responses.push({ label: names[i], angleDeg: angles[i], pitchDeg: 0, ears: [channels[0], channels[1]] });
  }
  if (lossy.length > 0) warn(lossy[0] + (lossy.length > 1 ? ` Lossy files in all: ${lossy.length}.` : ''));
  // Of repeats the first is kept: 0 rather than 360, 180 rather than -180.
  responses.sort((a, b) => Math.abs(a.angleDeg) - Math.abs(b.angleDeg) || b.angleDeg - a.angleDeg);
  return { sampleRateHz: firstRateHz, angles: 'head', responses };
}

export function looksLikeCounting(angles: number[]): boolean {
  const sorted = angles.toSorted((a, b) => a - b);
  const fromStart = sorted[0] === 0 || sorted[0] === 1;
  return fromStart && sorted.length < 360 && sorted.every((angle, i) => angle === sorted[0] + i);
}
