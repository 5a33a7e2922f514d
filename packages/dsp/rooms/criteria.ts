import { InputError } from '#base';
import type { EarPair } from '../datasets/brir-set.js';
import { msToFrames } from '../datasets/time.js';
import { meanOf, peakOf, powerToDb } from '../levels/level.js';
import { type BandFilter, bandFilters, type BandWidth } from './band-filters.js';
import { levelsOf } from './decay-curve.js';
import { EarBand, type Finding } from './ear-band.js';
import { iacc } from './iacc.js';
import { onsetFrame } from './onset.js';

/** The rise of the direct sound, before it counts as the onset, is early energy too. */
const LEAD_MS = 2;
const CURVE_STEP_MS = 0.5;

export const CRITERIA = ['t20', 't30', 'edt', 'c50', 'c80', 'd50', 'ts', 'iaccEarly', 'iaccLate'] as const;
export type Criterion = (typeof CRITERIA)[number];

/** Both ears, or one microphone. */
export type RoomResponse = EarPair | [Float32Array];
export type Ear = 'left' | 'right' | 'mean';

/** Times in s, clarity in dB, D50 and IACC from 0 to 1. */
export interface BandCriteria extends Record<Criterion, number | null> {
  hz: number;
  /** The mean power gain in the band, for each channel. */
  levelsDb: number[];
  /** How far the decay curve falls before it meets the noise or the response ends. */
  rangeDb: number;
  /** Why a criterion is null. */
  reasons: Partial<Record<Criterion, string>>;
}

export interface RoomCriteria {
  bands: BandCriteria[];
  /** T20 of the octaves 125 and 250 Hz, and of 2 and 4 kHz, over that of 500 Hz and 1 kHz. */
  bassRatio: number | null;
  trebleRatio: number | null;
  /** For each band, of the left ear unless the right one was asked for. Empty where there is no decay. */
  decayCurves: { hz: number; stepS: number; levelsDb: number[] }[];
}

/** The criteria of ISO 3382-1, by default in octaves and for the left ear. */
export function roomCriteria(
  ears: RoomResponse,
  sampleRateHz: number,
  { bands: width = 'octave', ear = 'left' }: { bands?: BandWidth; ear?: Ear } = {},
): RoomCriteria {
  requireSound(ears);
  const onset = onsetFrame(ears);
  const leadFrames = Math.min(onset, msToFrames(LEAD_MS, sampleRateHz));
  // Digital silence at the end would hide the noise before it.
  const sounding = ears.map((samples) =>
    samples.subarray(onset - leadFrames, samples.findLastIndex((sample) => sample !== 0) + 1),
  );
  const stride = msToFrames(CURVE_STEP_MS, sampleRateHz);
  const found = bandFilters(width, sampleRateHz).map((filter) => {
    const all = sounding.map((samples) => new EarBand(samples, leadFrames, filter));
    const chosen = ear === 'mean' ? all : [all[ear === 'left' ? 0 : all.length - 1]];
    const levelsDb = chosen[0].curve ? levelsOf(chosen[0].curve, stride) : [];
    return {
      band: bandCriteria(filter, all, chosen),
      curve: { hz: filter.hz, stepS: stride / sampleRateHz, levelsDb },
    };
  });
  const bands = found.map(({ band }) => band);
  return {
    bands,
    bassRatio: ratioToMiddle(bands, [125, 250]),
    trebleRatio: ratioToMiddle(bands, [2000, 4000]),
    decayCurves: found.map(({ curve }) => curve),
  };
}

export function requireSound(ears: RoomResponse): void {
  const peak = peakOf(ears);
  if (peak > 0 && peak < Infinity) return;
  throw new InputError(
    `The response ${peak === 0 ? 'is silent' : 'holds samples that are not numbers'}.`,
    'Check that this is the right file, or export it again.',
  );
}

const convert = (finding: Finding, to: (value: number) => number): Finding =>
  typeof finding === 'string' ? finding : to(finding);

function bandCriteria({ hz, rateHz }: BandFilter, all: EarBand[], chosen: EarBand[]): BandCriteria {
  const reasons: BandCriteria['reasons'] = {};
  const settle = (name: Criterion, findings: Finding[]): number | null => {
    const reason = findings.find((finding) => typeof finding === 'string');
    if (reason === undefined) return meanOf(findings.map(Number));
    reasons[name] = reason;
    return null;
  };
  const ratios50 = chosen.map((ear) => ear.energyRatio(50));
  const [early, late] = iaccsOf(all, rateHz);
  const decayTime = (name: 't20' | 't30' | 'edt'): number | null =>
    settle(
      name,
      chosen.map((ear) => ear.decayTime(name)),
    );
  const clarity = (ratio: Finding): Finding => convert(ratio, powerToDb);
  const definition = (ratio: Finding): Finding => convert(ratio, (value) => value / (1 + value));
  return {
    hz,
    t20: decayTime('t20'),
    t30: decayTime('t30'),
    edt: decayTime('edt'),
    c50: settle('c50', ratios50.map(clarity)),
    c80: settle(
      'c80',
      chosen.map((ear) => clarity(ear.energyRatio(80))),
    ),
    d50: settle('d50', ratios50.map(definition)),
    ts: settle(
      'ts',
      chosen.map((ear) => ear.centreTime()),
    ),
    iaccEarly: settle('iaccEarly', [early]),
    iaccLate: settle('iaccLate', [late]),
    levelsDb: all.map((ear) => ear.levelDb),
    rangeDb: Math.min(...chosen.map((ear) => ear.rangeDb)),
    reasons,
  };
}

/** The early IACC needs a decay in both ears, and the late one needs it to last beyond 80 ms. */
function iaccsOf(ears: EarBand[], rateHz: number): Finding[] {
  if (ears.length === 1) return ['two ears are needed', 'two ears are needed'];
  const [left, right] = ears.map((ear) => ear.split(80));
  const obstacle = (findings: Finding[]): Finding | undefined =>
    findings.find((finding) => typeof finding === 'string');
  return [
    obstacle(ears.map((ear) => ear.centreTime())) ?? iacc(left.early, right.early, rateHz),
    obstacle(ears.map((ear) => ear.energyRatio(80))) ?? iacc(left.late, right.late, rateHz),
  ];
}

/** The mean of a decay time over the bands that lie in the given octaves; null unless each has one. */
export function octaveMean(bands: BandCriteria[], name: 't20' | 't30', octavesHz: number[]): number | null {
  const times = octavesHz.flatMap((octaveHz) => {
    const inside = bands.filter(({ hz }) => Math.abs(Math.log2(hz / octaveHz)) < 0.5);
    return inside.length > 0 ? inside.map((band) => band[name]) : [null];
  });
  return times.every((time) => time !== null) ? meanOf(times) : null;
}

function ratioToMiddle(bands: BandCriteria[], octavesHz: number[]): number | null {
  const [outer, middle] = [octavesHz, [500, 1000]].map((each) => octaveMean(bands, 't20', each));
  return outer === null || middle === null ? null : outer / middle;
}
