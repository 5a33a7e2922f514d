import type { Criterion } from '#dsp';
import type { FigurePlot } from '#stats';

interface Quantity {
  label: string;
  /** As shown to people: the value times `scale`. */
  unit: string;
  scale: number;
  decimals: number;
  /** The just noticeable difference in the value's own unit, or as a share of the reference if `isRelative`. */
  jnd: number;
  isRelative?: boolean;
}

const decayTime = { unit: 's', scale: 1, decimals: 2, isRelative: true };
const clarity = { unit: 'dB', scale: 1, decimals: 1, jnd: 1 };
const correlation = { unit: '', scale: 1, decimals: 2, jnd: 0.075 };

/** JNDs of ISO 3382-1, table A.1, and Seraphim's for T30. T20 and C50 have none, and borrow those of T30 and C80. */
export const QUANTITIES: Record<Criterion, Quantity> = {
  t20: { label: 'T20', ...decayTime, jnd: 0.04 },
  t30: { label: 'T30', ...decayTime, jnd: 0.04 },
  edt: { label: 'EDT', ...decayTime, jnd: 0.05 },
  c50: { label: 'C50', ...clarity },
  c80: { label: 'C80', ...clarity },
  d50: { label: 'D50', unit: '%', scale: 100, decimals: 0, jnd: 0.05 },
  ts: { label: 'Ts', unit: 'ms', scale: 1000, decimals: 0, jnd: 0.01 },
  iaccEarly: { label: 'IACC early', ...correlation },
  iaccLate: { label: 'IACC late', ...correlation },
};
export const LEVEL_JND_DB = 1;

export const withUnit = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);

export const scaled = (value: number | null, scale: number): number | null =>
  value === null ? null : value * scale;

export const hzText = (hz: number): string => (hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`);

export const levelLabels = (channels: number): string[] =>
  channels === 1 ? ['Level'] : ['Level left', 'Level right'];

/** Thirds, too, get a tick at each octave. */
export function frequencyAxis(bands: { hz: number }[]): FigurePlot['x'] {
  const centres = bands.map(({ hz }) => hz);
  const ticks = centres.filter((hz) => hz === 63 || Number.isInteger(Math.log2(hz / 125)));
  return { label: 'Frequency (Hz)', logarithmic: true, ticks, range: [centres[0], Math.max(...centres)] };
}

export function bandSeries<Band extends { hz: number }>(
  label: string,
  bands: Band[],
  valueOf: (band: Band) => number | null,
): FigurePlot['series'][number] {
  return { label, style: 'line-dots', x: bands.map(({ hz }) => hz), y: bands.map(valueOf) };
}

export const hasPoints = ({ series }: FigurePlot): boolean =>
  series.some(({ y }) => y.some((value) => value !== null));
