import { DEFAULT_BLOCK_FRAMES } from '#render';
import type { Material, PreparedStudy } from '../preparation/prepared-study.js';
import { largestTrialBytes } from '../stations/terms.js';
import type { Case } from './cases.js';
import { type Coverage, describeCoverage, spanDeg } from './coverage.js';
import type { Measurer } from './measure.js';
import { hasSilentEar } from './trial-cues.js';

export type Made = Pick<PreparedStudy, 'study' | 'stimuli' | 'materials'>;

/** A signal may touch its peak once or twice unharmed; a response has only one peak to lose. */
const FEWEST_CRESTS = { signal: 3, dataset: 1 };
const OFFSET_DB = -20;
const OFF_FRONT_DEG = 3;
const COARSE_DEG = 5;
const NARROW_DEG = 90;
/** What a station takes of a computer with 8 GB, and a browser of one with 4 GB. */
const STATION_BYTES = 5.6e9;
const BROWSER_BYTES = 2 ** 30;

const isDataset = ({ kind }: Material): boolean => ['brir', 'sbrir', 'derived', 'rir'].includes(kind);

/** Faults of the files as they were read, before any resampling could round a flat crest. */
export async function materialFaults({ materials, stimuli }: Made, measurer: Measurer): Promise<Case[]> {
  const cases: Case[] = [];
  const played = new Set(
    stimuli.flatMap(({ sources }) => sources.map(({ signal, dataset }) => dataset ?? signal)),
  );
  for (const material of materials.filter((each) => each.kind === 'signal' || isDataset(each))) {
    const { name, hash, origin, kind } = material;
    if (!('files' in origin) && !played.has(hash)) continue;
    const form = kind === 'signal' ? 'signal' : 'dataset';
    const traits = await measurer[form](hash);
    if (played.has(hash) && hasSilentEar(traits)) {
      const message = `${name} has no sound in the ${traits.balanceDb > 0 ? 'right' : 'left'} ear.`;
      cases.push({ kind: 'silent-ear', message, size: 0 });
    }
    if (!('files' in origin)) continue;
    if (traits.flatCrests >= FEWEST_CRESTS[form]) {
      const message = `${name} shows clipping: ${traits.flatCrests} of its crests ${traits.flatCrests > 1 ? 'are' : 'is'} cut flat.`;
      cases.push({ kind: 'clipping', message, size: traits.flatCrests });
    }
    if ('offsetDb' in traits && traits.offsetDb > OFFSET_DB) {
      const message = `${name} has a DC offset ${Math.abs(traits.offsetDb).toFixed(0)} dB under its level, which thumps at each switch.`;
      cases.push({ kind: 'offset', message, size: traits.offsetDb });
    }
    if ('coverage' in traits && kind === 'brir') cases.push(...orientationFaults(name, traits.coverage));
  }
  return cases;
}

function orientationFaults(name: string, coverage: Coverage): Case[] {
  const { stepDeg, holes, nearestToFrontDeg, rangeDeg } = coverage;
  if (stepDeg === 360) {
    const message = `${name} has one orientation, so its sound will not follow the head.`;
    return [{ kind: 'one-orientation', message, size: 0 }];
  }
  const cases = holes.map(([from, to]): Case => ({
    kind: 'orientations',
    message: `${name} is missing the orientations between ${from}° and ${to}° of yaw, so the sound jumps there.`,
    size: -Math.min(Math.abs(from), Math.abs(to)),
  }));
  const oneSided = rangeDeg.some((edgeDeg) => Math.abs(edgeDeg) <= OFF_FRONT_DEG);
  if (Math.abs(nearestToFrontDeg) > Math.max(OFF_FRONT_DEG, stepDeg / 2) || oneSided) {
    const lacks = oneSided ? 'orientations to one side of the front' : 'the orientation to the front';
    cases.push({
      kind: 'orientations',
      message: `${name} is missing ${lacks}: it has ${describeCoverage(coverage)}.`,
      size: 1,
    });
  }
  const narrow = spanDeg(coverage) < NARROW_DEG;
  if (narrow || stepDeg > COARSE_DEG) {
    const effect = narrow
      ? 'beyond that, the sound turns with the head'
      : 'a turning listener may hear the steps';
    cases.push({
      kind: 'few-orientations',
      message: `${name} has ${describeCoverage(coverage)}; ${effect}.`,
      size: stepDeg,
    });
  }
  return cases;
}

export function memoryFaults(made: Made): Case[] {
  const bytes = largestTrialBytes(made, DEFAULT_BLOCK_FRAMES);
  const needs = `The largest trial needs ${Math.ceil(bytes / 1e6)} MB of memory`;
  if (bytes > STATION_BYTES)
    return [
      { kind: 'memory', message: `${needs}, more than a station takes of a computer with 8 GB.`, size: 0 },
    ];
  return bytes > BROWSER_BYTES
    ? [
        {
          kind: 'browser-memory',
          message: `${needs}, more than a browser takes of a computer with 4 GB.`,
          size: 0,
        },
      ]
    : [];
}
