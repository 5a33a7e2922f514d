import { join } from 'node:path';
import { z } from 'zod';
import type { BrirSet } from '#dsp';
import { readBrirSet } from '#formats';
import { type Material, type Operation, runOperation } from '#operations';
import { crosstalk } from '../../packages/operations/catalogue/prefilters/crosstalk.js';
import { invert } from '../../packages/operations/catalogue/prefilters/invert.js';
import { indexAt } from '../../packages/operations/catalogue/prefilters/loudspeakers.js';
import { reshape } from '../../packages/operations/catalogue/prefilters/reshape.js';
import { type Benchmark, type Row, row } from '../benchmark.js';

const SURREY = ['surrey_room_a/UniS_Room_A_BRIR_16k.sofa', 'surrey_room_c', 'surrey_room_d'];
const TAPS = { taps: 4000 };

const measures = z.object({
  nprqDb: z.number(),
  flatness: z.number(),
  rippleDb: z.number(),
  dscrDb: z.number().nullable(),
});
const change = z.object({ before: measures, after: measures });

function changeBy(
  operation: Operation,
  inputs: Record<string, Material | Material[]>,
  parameters: object,
  keys: (keyof z.output<typeof measures>)[],
): string {
  let values: unknown;
  runOperation(
    operation,
    inputs,
    { rateHz: 16000, ...parameters },
    { sampleRateHz: 16000, progress() {}, warn() {}, report: (figures) => (values = figures.values) },
  );
  const { before, after } = change.parse(values);
  return keys.map((key) => `${key} ${before[key]?.toFixed(2)} to ${after[key]?.toFixed(2)}`).join(', ');
}

function rowsOf(name: string, one: BrirSet, two: BrirSet[]): Row[] {
  const variants = {
    'defaults, 4000 taps': TAPS,
    'no spectral term': { ...TAPS, spectrum: 'none' },
    'flat, alpha 0.5': { ...TAPS, spectrum: 'flat', alpha: 0.5 },
    'defaults, own length': {},
  };
  return [
    ...Object.entries(variants).map(([label, given]) =>
      row(
        `${name}: reshape, ${label}`,
        changeBy(reshape, { responses: [one] }, given, ['nprqDb', 'flatness']),
        '',
      ),
    ),
    ...[TAPS, {}].map((given) =>
      row(
        `${name}: invert, ${given === TAPS ? '4000 taps' : 'own length'}`,
        changeBy(invert, { responses: two }, given, ['rippleDb']),
        '',
      ),
    ),
  ];
}

export const prefilterAccuracy: Benchmark = {
  name: 'prefilter-accuracy',
  isDefault: false,
  async run() {
    const root = process.env.AURALAB_REFERENCE_DATA;
    if (!root) return [row('Measured rooms', 'not measured: set AURALAB_REFERENCE_DATA', '')];
    const lecture = await Promise.all(
      [1, 2].map((at) =>
        readBrirSet(join(root, `data/rir/air_lecture/pos${at}_left.wav`), { takesMono: true }),
      ),
    );
    const rows = rowsOf('air_lecture', lecture[0], lecture);
    for (const name of SURREY) {
      const set = await readBrirSet(join(root, 'data/brir', name), { angles: 'source', clockwise: true });
      const two = [30, -30].map((azimuthDeg) => ({
        ...set,
        orientations: [set.orientations[0]],
        own: [set.own[indexAt(set, azimuthDeg)]],
      }));
      rows.push(...rowsOf(name, set, two));
      for (const speakersDeg of [
        [30, -30],
        [60, 20, -20, -60],
      ])
        rows.push(
          row(
            `${name}: crosstalk, ${speakersDeg.length} x 2`,
            changeBy(crosstalk, { dataset: set }, { ...TAPS, speakersDeg }, ['nprqDb', 'dscrDb', 'flatness']),
            '',
          ),
        );
    }
    return rows;
  },
};
