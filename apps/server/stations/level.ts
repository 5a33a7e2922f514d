import { z } from 'zod';
import { OPEN_REFERENCE, type StationStatus } from '#study';
import type { PreparedStudy } from '../preparation/prepared-study.js';

/** The calibration noise's A-weighted level in dB full scale: about that of a study at the default loudness. */
export const NOISE_DB_A = -35;

const levelSchema = z.object({ meterDbA: z.number(), noiseDbA: z.number(), output: z.string() });
/** A station's calibration: what the meter read for noise of a digital level, and on which output. */
export type Level = z.infer<typeof levelSchema>;

export const readLevel = (station: { level: string | null }): Level | null =>
  station.level === null ? null : levelSchema.parse(JSON.parse(station.level));

/** All that a station tells which changes the level at the ear. Its amplifier's knob it cannot tell. */
export const outputKey = ({ output }: StationStatus): string =>
  JSON.stringify([output.description, output.channels ?? [1, 2], output.headphones?.hash ?? null]);

export const holdsFor = (level: Level, status: StationStatus): boolean => level.output === outputKey(status);

/** The mean power of a study's references at the ear, at their own gains; without any, of all its sounds. Null if it was not measured. */
export function referenceLevelDbA({ study, stimuli }: PreparedStudy, level: Level): number | null {
  const entries = study.trials.flat();
  const own = entries.filter(({ role }) => role === OPEN_REFERENCE || role === 'reference');
  const references = new Set((own.length > 0 ? own : entries).map(({ stimulus }) => stimulus));
  let power = 0;
  for (const index of references) {
    const { aWeightedDb } = stimuli[index];
    if (aWeightedDb === undefined) return null;
    power += 10 ** (aWeightedDb / 10) / references.size;
  }
  return 10 * Math.log10(power) + level.meterDbA - level.noiseDbA;
}
