import { extname } from 'node:path';
import { InputError } from '#base';
import type { BrirSet } from '#dsp';
import { isSofaFile, reading } from '../files/reading.js';
import { withSofaFile } from '../sofa/sofa-file.js';
import { writeSofa } from '../sofa/write-sofa.js';
import { type Warn, warnAbout } from '../warn.js';
import { readSignal, writeSignal } from '../wav/wav-file.js';
import { assembleSet } from './assemble.js';
import { listSetFiles } from './set-files.js';
import { setFromSofa, setToSofa } from './sofa-set.js';
import { setFromSsrLayout, setToSsrLayout } from './ssr-wav.js';
import type { SetOptions } from './stated-set.js';
import { readWavFolder } from './wav-folder.js';

/** Reads a SOFA file, a SoundScape Renderer WAV, or a folder of stereo WAVs named by angle. */
export async function readBrirSet(path: string, options: SetOptions = {}): Promise<BrirSet> {
  const warn = warnAbout(path, options.warn);
  return reading(path, async () => readFiles(await listSetFiles(path, warn), options, warn));
}

async function readFiles(files: string[], options: SetOptions, warn: Warn): Promise<BrirSet> {
  const single = files.length === 1;
  if (single && (await isSofaFile(files[0]))) {
    return withSofaFile(files[0], (sofa) => setFromSofa(sofa, options, warn));
  }
  if ((options.emitter ?? 1) !== 1) throw new InputError('A WAV set has one source.', 'Leave out --emitter.');
  if (single) return setFromSsrLayout(await readSignal(files[0], options.warn), options, warn);
  return assembleSet(await readWavFolder(files, warn), options, warn);
}

/** Writes SOFA or a SoundScape Renderer WAV, by the extension of `path`; whole or not at all. */
export async function writeBrirSet(path: string, set: BrirSet, options: { warn?: Warn } = {}): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (extension === '.sofa') return writeSofa(path, setToSofa(set));
  if (extension === '.wav') return writeSignal(path, setToSsrLayout(set, warnAbout(path, options.warn)));
  throw new InputError('A set is written as SOFA or WAV.', 'End the name in .sofa or .wav.', { file: path });
}
