import { type BandCriteria, type BrirSet, type EarPair, frontalIndex, responseAt, roomCriteria } from '#dsp';
import type { SetOptions } from '#formats';

/** The rooms under `brir` of the reference data, and how their angles are read. */
export const MEASURED_ROOMS: [path: string, options: SetOptions][] = [
  ['rostock_kemar', {}],
  ['air_stairway', { frontDeg: 90 }],
  ['air_aula_carolina', { frontDeg: 90, clockwise: true }],
  ['pybinsim_kr', { clockwise: true }],
  ['surrey_room_a/UniS_Room_A_BRIR_16k.sofa', { clockwise: true }],
  ['surrey_room_c', { angles: 'source', clockwise: true }],
  ['surrey_room_d', { angles: 'source', clockwise: true }],
  ['pori/s1_r2_b.wav', {}],
  ['ash_wdr_control_room/BRIR_R02_P1_E0_A+30.wav', {}],
];

export const frontalPair = (set: BrirSet): EarPair => responseAt(set, frontalIndex(set));

type Difference = (made: number, measured: number) => number;
const inPercent: Difference = (made, measured) => 100 * (made / measured - 1);
const times =
  (scale: number): Difference =>
  (made, measured) =>
    scale * (made - measured);

interface Limit {
  name: string;
  unit: string;
  /** The just noticeable difference. */
  limit: number;
  of(band: BandCriteria): number | null;
  difference: Difference;
}

export const LIMITS: Limit[] = [
  { name: 'Left level', unit: 'dB', limit: 1, of: (band) => band.levelsDb[0], difference: times(1) },
  { name: 'Right level', unit: 'dB', limit: 1, of: (band) => band.levelsDb[1], difference: times(1) },
  { name: 'T30', unit: '%', limit: 4, of: (band) => band.t30, difference: inPercent },
  { name: 'EDT', unit: '%', limit: 5, of: (band) => band.edt, difference: inPercent },
  { name: 'Early IACC', unit: '', limit: 0.075, of: (band) => band.iaccEarly, difference: times(1) },
  { name: 'Late IACC', unit: '', limit: 0.075, of: (band) => band.iaccLate, difference: times(1) },
  { name: 'Centre time', unit: 'ms', limit: 10, of: (band) => band.ts, difference: times(1000) },
  { name: 'C80', unit: 'dB', limit: 1, of: (band) => band.c80, difference: times(1) },
  { name: 'D50', unit: 'points', limit: 5, of: (band) => band.d50, difference: times(100) },
];

export type OctavePair = [made: BandCriteria, measured: BandCriteria];

/** The criteria of the octaves that end below Nyquist, or hardly above. */
export const octavesOf = (pair: EarPair, rateHz: number): BandCriteria[] =>
  roomCriteria(pair, rateHz).bands.filter(({ hz }) => Math.SQRT2 * hz < 0.52 * rateHz);

export const paired = (made: BandCriteria[], measured: BandCriteria[]): OctavePair[] =>
  made.map((band, i) => [band, measured[i]]);

/** The mean magnitude of a difference, over the octaves in a range where both sides have the criterion. */
export function meanDifference(
  pairs: OctavePair[],
  { of, difference }: Limit,
  lowHz = 125,
  highHz = 8000,
): number {
  const errors = pairs.flatMap((pair) => {
    const [made, measured] = pair.map(of);
    const counts = pair[0].hz >= lowHz && pair[0].hz <= highHz;
    return counts && made !== null && measured !== null ? [Math.abs(difference(made, measured))] : [];
  });
  return errors.reduce((a, b) => a + b, 0) / errors.length;
}
