import { join } from 'node:path';
import { readBrirSet, readHrirSet } from '#formats';
import { findOperation, type Material, runOperation } from '#operations';
import {
  frontalPair,
  LIMITS,
  meanDifference,
  MEASURED_ROOMS,
  type OctavePair,
  octavesOf,
  paired,
} from '../../tests/support/measured-rooms.js';
import { atMost, type Benchmark, row } from '../benchmark.js';

const KU100 = 'ku100/HRIR_L2702.sofa';
const OTHER_HEADS = ['MIT_KEMAR_normal_pinna.sofa', 'FABIAN_horizontal_median.sofa', 'ssr/hrirs_kemar.wav'];
const context = { sampleRateHz: 48000, progress() {}, warn() {} };

interface Case {
  parameters: { model: string; diffuse: string; mixingTimeMs?: number; yawStepDeg?: number };
  head?: string;
}

const whole = (model: string, diffuse: string, head?: string): Case => ({
  parameters: { model, diffuse, yawStepDeg: 360 },
  head,
});
const CASES: Case[] = ['refined', 'published'].flatMap((diffuse) => [
  whole('full', diffuse, KU100),
  whole('early', diffuse, KU100),
  ...[20, 160].map((mixingTimeMs) => ({ parameters: { model: 'late', diffuse, mixingTimeMs } })),
]);
const HEAD_CASES = [...OTHER_HEADS, undefined].map((head) => whole('full', 'refined', head));

function nameOf({ parameters: { model, diffuse, mixingTimeMs }, head }: Case): string {
  return [model, diffuse, mixingTimeMs ? `${mixingTimeMs} ms` : (head ?? 'sphere')].join(', ');
}

function synthesize(
  inputs: Record<string, Material | undefined>,
  { parameters }: Case,
): Material | undefined {
  const operation = findOperation('synthesize');
  return operation && runOperation(operation, inputs, parameters, context);
}

/** The tables of docs/synthesis.md. */
export const synthesisAccuracy: Benchmark = {
  name: 'synthesis-accuracy',
  isDefault: false,
  async run() {
    const root = process.env.AURALAB_REFERENCE_DATA;
    if (!root) return [row('Accuracy of the synthesis', 'not measured: set AURALAB_REFERENCE_DATA', '')];
    const rooms = [];
    for (const [path, options] of MEASURED_ROOMS) {
      const measured = await readBrirSet(join(root, 'data', 'brir', path), options);
      rooms.push({ measured, octaves: octavesOf(frontalPair(measured), measured.sampleRateHz) });
    }
    const rows = [];
    for (const each of [...CASES, ...HEAD_CASES]) {
      const hrirs =
        each.head === undefined ? undefined : await readHrirSet(join(root, 'data', 'hrir', each.head));
      const pairs = rooms.flatMap(({ measured, octaves }): OctavePair[] => {
        const made = synthesize({ measured, hrirs }, each);
        return made && 'own' in made ? paired(octavesOf(frontalPair(made), made.sampleRateHz), octaves) : [];
      });
      const hasTarget = each.parameters.model === 'full' && each.parameters.diffuse === 'refined';
      for (const limit of LIMITS) {
        const name = `${nameOf(each)}: ${limit.name}`;
        rows.push(
          row(
            `${name}, 125 Hz to 8 kHz`,
            meanDifference(pairs, limit),
            limit.unit,
            hasTarget ? atMost(limit.limit) : undefined,
          ),
        );
        if (CASES.includes(each))
          rows.push(row(`${name}, 63 Hz to 16 kHz`, meanDifference(pairs, limit, 63, 16000), limit.unit));
      }
    }
    return rows;
  },
};
