import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../../tests/support/cli.js';
import { writeSofa } from '../sofa/write-sofa.js';
import { encodeWav } from '../wav/encode.js';

/** A folder of `{ name: contents }` that is removed when the test ends. */
export function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

export const fileOf = (name, contents) => join(folderOf({ [name]: contents }), name);

/** A stereo WAV that is known by its first sample. */
export function markedWav(mark, { frames = 4, sampleRateHz = 48000 } = {}) {
  const ear = new Float32Array(frames).fill(mark, 0, 1);
  return encodeWav({ sampleRateHz, channels: [ear, ear] });
}

/** `[yaw, first sample]` of each orientation. */
export const marksOf = (set) => set.orientations.map(({ yawDeg }, i) => [yawDeg, set.own[i][0][0]]);

/** Orientation i is known by its first sample, i + 1. */
export function markedSet(yawsDeg, overrides = {}) {
  return {
    kind: 'sbrir',
    simulated: true,
    sampleRateHz: 44100,
    orientations: yawsDeg.map((yawDeg) => ({ yawDeg, pitchDeg: 0 })),
    own: yawsDeg.map((_, i) => [Float32Array.of(i + 1, 0.1, 0.2), Float32Array.of(-i - 1, 0.3, 0.4)]),
    sharedTail: [Float32Array.of(0.5, 0.25), Float32Array.of(-0.5, -0.25)],
    ...overrides,
  };
}

export function points(Type, rows, dimensions = rows.length > 1 ? 'MC' : 'IC') {
  return { dimensions, values: rows.flat(), attributes: Type ? { Type } : {} };
}

/** A SOFA file in which every sample of measurement m is m + 1, unless `variables` say otherwise. */
export async function sofaOf(sizes, variables, attributes = {}) {
  const dimensions = { I: 1, C: 3, R: 2, E: 1, N: 1, ...sizes };
  const { M, R, N } = dimensions;
  const path = join(scratchFolder(), 'größe 1.sofa');
  await writeSofa(path, {
    attributes: { SOFAConventions: 'GeneralFIR', DataType: 'FIR', ...attributes },
    dimensions,
    variables: {
      'Data.IR': {
        dimensions: 'MRN',
        values: Array.from({ length: M * R * N }, (_, i) => Math.floor(i / R / N) + 1),
      },
      'Data.SamplingRate': { dimensions: 'I', values: [48000] },
      ...variables,
    },
  });
  return path;
}
