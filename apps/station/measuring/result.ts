import { extname } from 'node:path';
import { type BrirSet, type EarPair, emptyEarPair, wrapDeg } from '#dsp';
import { writeBrirSets, writeSignal } from '#formats';
import type { Measurement } from '#study/protocol';
import type { CampaignFolder, SavedOrientation } from './campaign-folder.js';
import { nameOf } from './orientations.js';
import type { Plan } from './plan.js';

export interface CampaignResult {
  file: string;
  sampleRateHz: number;
  length: number;
  sources: number;
  schedule: Pick<Plan, 'method' | 'durationS' | 'speedUp'>;
  /** In the order of measuring. */
  takes: Pick<
    SavedOrientation,
    'yawDeg' | 'pitchDeg' | 'savedAt' | 'levelDb' | 'peakDb' | 'snrDb' | 'bands' | 'repeated' | 'isRealigned'
  >[];
}

/** Neighbours this near have nearly the same energy in both ears together. */
const NEAR_DEG = 15;
const STEP_DB = 2;

/** Nothing is aligned or scaled here: the responses go into the file as they were saved. */
export async function writeResult(
  file: string,
  folder: CampaignFolder,
  { measurement, plan, saved }: { measurement: Measurement; plan: Plan; saved: SavedOrientation[] },
  warn: (message: string) => void,
): Promise<CampaignResult> {
  const { outputs, inputs, rateHz: sampleRateHz } = measurement;
  if (extname(file).toLowerCase() === '.wav') await writeSignal(file, await folder.responses(saved[0]));
  else {
    const sorted = saved.toSorted((a, b) => wrapDeg(a.yawDeg) - wrapDeg(b.yawDeg) || a.pitchDeg - b.pitchDeg);
    const all: Float32Array[][] = [];
    for (const orientation of sorted) all.push((await folder.responses(orientation)).channels);
    const sets = outputs.map((_, source): BrirSet => ({
      kind: inputs.length === 2 ? 'brir' : 'rir',
      simulated: false,
      sampleRateHz,
      orientations: sorted.map(({ yawDeg, pitchDeg }) => ({ yawDeg: wrapDeg(yawDeg), pitchDeg })),
      own: all.map((channels): EarPair => [
        channels[source * inputs.length],
        channels[(source + 1) * inputs.length - 1],
      ]),
      sharedTail: emptyEarPair(),
    }));
    await writeBrirSets(file, sets);
  }
  warningsOf(saved).forEach(warn);
  return {
    file,
    sampleRateHz,
    length: saved[0].frames,
    sources: outputs.length,
    schedule: { method: plan.method, durationS: plan.durationS, speedUp: plan.speedUp },
    takes: saved.map(
      ({ yawDeg, pitchDeg, savedAt, levelDb, peakDb, snrDb, bands, repeated, isRealigned }) => {
        return { yawDeg, pitchDeg, savedAt, levelDb, peakDb, snrDb, bands, repeated, isRealigned };
      },
    ),
  };
}

function warningsOf(saved: SavedOrientation[]): string[] {
  const named = (some: SavedOrientation[]) =>
    some.slice(0, 3).map(nameOf).join('; ') + (some.length > 3 ? ` and ${some.length - 3} more` : '');
  const realigned = saved.filter(({ isRealigned }) => isRealigned);
  const stepped = saved.filter((each, i) => {
    const before = saved[i - 1] ?? each;
    const apartDeg = Math.hypot(wrapDeg(each.yawDeg - before.yawDeg), each.pitchDeg - before.pitchDeg);
    return apartDeg <= NEAR_DEG && Math.abs(each.energyDb - before.energyDb) > STEP_DB;
  });
  return [
    saved.some(({ isCutShort }) => isCutShort) &&
      'The responses end while the room still sounds. A longer --length keeps the decay.',
    realigned.length > 0 &&
      `The device's latency may have changed before ${named(realigned)}. There, both ears together were placed by the onsets of the nearest orientation. A loopback avoids this.`,
    stepped.length > 0 &&
      `The level steps by more than ${STEP_DB} dB at ${named(stepped)}. Was a gain changed?`,
  ].filter((text) => text !== false);
}
