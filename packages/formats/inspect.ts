import { InputError } from '#base';
import { type BrirSet, framesOf, type Orientation, peakOf, responseLength, type Signal } from '#dsp';
import { formatOf, SIGNATURE_BYTES } from './files/file-kind.js';
import { isSofaFile, withFile } from './files/reading.js';
import { readBrirSet } from './sets/set-file.js';
import { filesOfSet } from './sets/set-files.js';
import { isFreeField } from './sets/sofa-geometry.js';
import { setFromSofa } from './sets/sofa-set.js';
import { setFromSsrLayout } from './sets/ssr-wav.js';
import type { SetOptions } from './sets/stated-set.js';
import { responseLayout } from './sofa/responses.js';
import { DamagedSofa, type SofaFile, withSofaFile } from './sofa/sofa-file.js';
import { type Warn, warnAbout } from './warn.js';
import { readWavHeader } from './wav/header.js';
import { readSignal } from './wav/wav-file.js';

export interface Inspection {
  /** A WAV does not say what it holds, so its kind is "wav". */
  kind: 'wav' | 'brir' | 'sbrir' | 'derived' | 'hrir' | 'array' | 'rir' | 'filter';
  format: 'wav' | 'sofa' | 'folder';
  sampleRate: number;
  /** Frames of a WAV, or samples of one response, as stored. */
  length: number;
  /** Channels of a WAV, or receivers. */
  channels: number;
  /** Measurements of a SOFA file, orientations of a folder, channel pairs of a WAV (1 for an odd count). */
  measurements: number;
  durationS: number;
  encoding?: string;
  peak?: number;
  convention?: string;
  emitters?: number;
  title?: string;
  license?: string;
  /** What `readBrirSet` makes of it. */
  set?: { simulated: boolean; length: number; orientations: Orientation[] };
  /** Why `readBrirSet` refuses it. */
  notASet?: string;
}

type Facts = Omit<Inspection, 'durationS'>;

/** Says what a WAV, a SOFA file or a folder holds, and how it reads as a set. */
export async function inspect(path: string, options: SetOptions = {}): Promise<Inspection> {
  const files = await filesOfSet(path);
  const inspectFile = (await isSofaFile(files[0])) ? inspectSofa : inspectWav;
  const facts = await (files.length > 1 ? inspectFolder(path, options) : inspectFile(files[0], options));
  return { ...facts, durationS: facts.length / facts.sampleRate };
}

const summary = (set: BrirSet): Inspection['set'] => ({
  simulated: set.simulated,
  length: responseLength(set),
  orientations: set.orientations,
});

async function inspectFolder(path: string, options: SetOptions): Promise<Facts> {
  const set = await readBrirSet(path, options);
  return {
    kind: set.kind,
    format: 'folder',
    sampleRate: set.sampleRateHz,
    length: responseLength(set),
    channels: 2,
    measurements: set.orientations.length,
    set: summary(set),
  };
}

function inspectSofa(path: string, options: SetOptions): Promise<Facts> {
  return withSofaFile(path, (sofa) => ({
    ...sofaFacts(sofa),
    ...asSet(path, options, (warn) => setFromSofa(sofa, options, warn)),
  }));
}

function inspectWav(path: string, options: SetOptions): Promise<Facts> {
  return withFile(path, async (file) => {
    const signal = await readSignal(path, options.warn);
    const format = formatOf(file.bytesAt(0, SIGNATURE_BYTES));
    return {
      ...wavFacts(signal),
      encoding: format === 'WAV' ? readWavHeader(file).format.name : format,
      ...asSet(path, options, (warn) => setFromSsrLayout(signal, options, warn)),
    };
  });
}

/** Being no set is a finding; being damaged is a fault. */
function asSet(path: string, options: SetOptions, read: (warn: Warn) => BrirSet): Partial<Facts> {
  try {
    return { set: summary(read(warnAbout(path, options.warn))) };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof DamagedSofa) throw error;
    return { notASet: error.problem };
  }
}

function wavFacts(signal: Signal): Facts {
  const channels = signal.channels.length;
  return {
    kind: 'wav',
    format: 'wav',
    sampleRate: signal.sampleRateHz,
    length: framesOf(signal),
    channels,
    measurements: channels % 2 === 0 ? channels / 2 : 1,
    peak: peakOf(signal.channels),
  };
}

function sofaFacts(sofa: SofaFile): Facts {
  const { sampleRateHz, length, receivers, measurements, emitters } = responseLayout(sofa);
  return {
    kind: sofaKind(sofa, receivers),
    format: 'sofa',
    sampleRate: sampleRateHz,
    length,
    channels: receivers,
    measurements,
    emitters,
    convention: `${sofa.attribute('SOFAConventions')} ${sofa.attribute('SOFAConventionsVersion')}`.trim(),
    title: sofa.attribute('Title'),
    license: sofa.attribute('License'),
  };
}

export function sofaKind(sofa: SofaFile, receivers: number): Inspection['kind'] {
  const convention = sofa.attribute('SOFAConventions');
  const freeField = isFreeField(sofa);
  if (/headphone/i.test(convention)) return 'filter';
  if (receivers > 2) return 'array';
  if (receivers === 1) return freeField ? 'filter' : 'rir';
  const stated = sofa.attribute('AuralabKind');
  if (stated === 'sbrir' || stated === 'derived') return stated;
  return freeField ? 'hrir' : 'brir';
}
