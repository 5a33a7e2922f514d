import { join } from 'node:path';
import { energyOf, gainToDb, MAPPINGS, meanOf, type Signal } from '#dsp';
import { readBrirSet, readHrirSet } from '#formats';
import { type Material, runOperation } from '#operations';
import { locate } from '../../packages/operations/catalogue/locate.js';
import { scene } from '../../packages/operations/catalogue/scene.js';
import { separate } from '../../packages/operations/catalogue/separate.js';
import { midOf, siSdrDb, twoTalkers } from '../../tests/support/talkers.js';
import { type Benchmark, type Row, row } from '../benchmark.js';

const HEADS = [
  'ku100/HRIR_CIRC360.sofa',
  'MIT_KEMAR_normal_pinna.sofa',
  'FABIAN_horizontal_median.sofa',
  'ssr/hrirs_kemar.wav',
];
const ROOMS = ['surrey_room_a/UniS_Room_A_BRIR_16k.sofa', 'surrey_room_c', 'surrey_room_d'];
const context = { sampleRateHz: 48000, progress() {}, warn() {} };

const range = (values: number[]): string =>
  [meanOf(values), Math.min(...values)].map((each) => each.toFixed(1)).join(', least ');

/** The woman ahead and the man at 45°, then the other way round; each is the target once. */
async function measure(data: string, path: string, isHead: boolean): Promise<Row[]> {
  const file = join(data, isHead ? 'hrir' : 'brir', path);
  const dataset = await readBrirSet(file, { angles: 'source', clockwise: !isHead });
  const hrirs = isHead ? await readHrirSet(file) : undefined;
  const talkers = await twoTalkers(data, dataset.sampleRateHz);
  const results = new Map<string, number[]>();
  const note = (name: string, value: number): unknown =>
    results.set(name, [...(results.get(name) ?? []), value]);
  const found: string[] = [];
  for (const signals of [talkers, talkers.toReversed()]) {
    for (const azimuthDeg of [0, 45]) {
      const [mix, alone] = ['all', 'target'].map((part) =>
        runOperation(
          scene,
          { signals, dataset },
          { azimuthsDeg: [azimuthDeg, 45 - azimuthDeg], part },
          context,
        ),
      );
      const kept = (signal: Signal, head?: Material, settings = {}): Float32Array =>
        midOf(runOperation(separate, { mix: signal, hrirs: head }, { azimuthDeg, ...settings }, context));
      const gainDb = (estimate: Float32Array): number =>
        siSdrDb(estimate, midOf(alone)) - siSdrDb(midOf(mix), midOf(alone));
      note('sphere', gainDb(kept(mix)));
      if (hrirs) note('own HRIRs', gainDb(kept(mix, hrirs)));
      for (const mapping of MAPPINGS)
        note(`bands, ${mapping}`, gainDb(kept(mix, hrirs, { filter: 'bands', mapping })));
      note('target alone', gainToDb(energyOf(kept(alone)) / energyOf(midOf(alone))) / 2);
      if (signals !== talkers) continue;
      for (const head of new Set([hrirs, undefined])) {
        const [{ rows }] = runOperation(locate, { mix, hrirs: head }, {}, context).tables;
        found.push(`${head ? 'own' : 'sphere'} ${rows.map(([, azimuth]) => azimuth).join('/')}`);
      }
    }
  }
  return [
    ...[...results].map(([name, values]) => row(`${path}: ${name}`, range(values), 'dB')),
    row(`${path}: located`, found.join('; '), '°'),
  ];
}

export const separationAccuracy: Benchmark = {
  name: 'separation-accuracy',
  isDefault: false,
  async run() {
    const root = process.env.AURALAB_REFERENCE_DATA;
    if (!root) return [row('Two real talkers', 'not measured: set AURALAB_REFERENCE_DATA', '')];
    const rows: Row[] = [];
    for (const path of [...HEADS, ...ROOMS])
      rows.push(...(await measure(join(root, 'data'), path, HEADS.includes(path))));
    return rows;
  },
};
