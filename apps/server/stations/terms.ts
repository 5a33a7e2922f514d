import { preparedBytes } from '#render';
import { heardTogether, type StationStatus } from '#study';
import { PEAK_MARGIN_DB } from '../preparation/levels.js';
import type { Material, PreparedStudy } from '../preparation/prepared-study.js';
import { holdsFor, type Level, referenceLevelDbA } from './level.js';

/** How a station plays a study: the gain that is added to every stimulus, and the level that results, if known. */
export interface Terms {
  trimDb: number;
  levelDbA: number | null;
}

/** The terms on which a station can play a whole study, or in plain words why it cannot. */
export function termsFor(
  prepared: PreparedStudy,
  status: StationStatus | null,
  calibration: Level | null,
): Terms | string {
  if (status?.memory) {
    const { budgetBytes, blockFrames } = status.memory;
    const neededBytes = largestTrialBytes(prepared, blockFrames);
    if (neededBytes > budgetBytes) {
      const [needed, budget] = [Math.ceil(neededBytes / 1e6), Math.floor(budgetBytes / 1e6)];
      return `The study's largest trial needs ${needed} MB, and the station may use ${budget} MB. Give it more with --memory, or use fewer or smaller sets in a trial.`;
    }
  }

  const { levelDbA: wantedDbA, ceilingDb } = prepared.study.playback;
  const level = calibration && (!status || holdsFor(calibration, status)) ? calibration : null;
  const untrimmedDbA = level && referenceLevelDbA(prepared, level);
  // A rehearsal's station has no level to calibrate.
  if (wantedDbA === undefined || status?.output.kind === 'virtual')
    return { trimDb: 0, levelDbA: untrimmedDbA };
  if (untrimmedDbA === null) {
    return `The study asks for ${wantedDbA} dB(A), and the station's present output is not calibrated. Calibrate its level under Stations.`;
  }
  const trimDb = wantedDbA - untrimmedDbA;
  const excessDb =
    Math.max(...prepared.stimuli.map(({ peakDb }) => peakDb)) + trimDb + PEAK_MARGIN_DB - ceilingDb;
  if (trimDb > 0 && excessDb > 0) {
    return `At ${wantedDbA} dB(A), peaks would meet the ceiling. Turn the amplifier up by ${Math.ceil(excessDb)} dB or more, and calibrate again.`;
  }
  return { trimDb, levelDbA: wantedDbA };
}

/** An upper bound: it does not count on equal partitions of different sets being stored once. */
export function largestTrialBytes(
  { study, stimuli, materials }: Pick<PreparedStudy, 'study' | 'stimuli' | 'materials'>,
  blockFrames: number,
): number {
  function bytesOf({ kind, sampleRateHz, length, ownLength = length, count }: Material): number {
    if (kind === 'signal') return Float32Array.BYTES_PER_ELEMENT * length * count;
    return preparedBytes({
      sampleRateHz,
      blockFrames,
      responseFrames: length,
      ownFrames: ownLength,
      orientations: count,
    });
  }
  const bytes = new Map<string | null, number>(
    materials.map((material) => [material.hash, bytesOf(material)]),
  );
  return heardTogether(study).reduce((largest, trial) => {
    const sources = trial.flatMap(({ stimulus }) => stimuli[stimulus].sources);
    const files = new Set(sources.flatMap(({ signal, dataset }) => [signal, dataset]));
    return Math.max(
      largest,
      [...files].reduce((sum, hash) => sum + (bytes.get(hash) ?? 0), 0),
    );
  }, 0);
}
