import type { LibraryEntry } from '#study/protocol';

const KINDS: Record<string, string | undefined> = {
  brir: 'BRIR set',
  sbrir: 'Synthetic BRIR set',
  derived: 'Derived BRIR set',
  rir: 'Mono RIR',
  hrir: 'HRIR set',
  hrirs: 'HRIR set',
  further: 'Further file',
};
const UNITS: Record<string, string | undefined> = {
  Ms: 'ms',
  Us: 'µs',
  S: 's',
  Hz: 'Hz',
  Deg: '°',
  Db: 'dB',
  M: 'm',
  M2: 'm²',
  M3: 'm³',
};

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
export const kindName = (kind: string) => KINDS[kind] ?? capitalised(kind);

/** `mixingTimeMs` is "Mixing time (ms)". */
export function labelOf(name: string): string {
  const words = name.split(/(?=[A-Z])/);
  const unit = words.length > 1 ? UNITS[words[words.length - 1]] : undefined;
  const text = (unit ? words.slice(0, -1) : words).join(' ').toLowerCase();
  return (
    capitalised(text.replace(/\b(h|b)?rir|\b(itd|snr)\b/g, (short) => short.toUpperCase())) +
    (unit ? ` (${unit})` : '')
  );
}

/** A message names an option by its flag, `--swap-ears`, where a form has the field “Swap ears”. */
export const inFormWords = (message: string) =>
  message.replace(/(?<=^|[\s(])--([a-z]+(?:-[a-z]+)*)/g, (_, flag: string) => {
    return `“${labelOf(flag.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase()))}”`;
  });

export function sizeText(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${Number((bytes / 1000 ** step).toPrecision(3))} ${['bytes', 'kB', 'MB', 'GB'][step]}`;
}

export const bytesOf = (files: { bytes: number }[]) => files.reduce((sum, { bytes }) => sum + bytes, 0);

export function factsText({ facts, kind }: LibraryEntry): string {
  if (!facts || facts.length === 0) return '';
  const { measurements, channels, length, sampleRateHz } = facts;
  const count =
    measurements === undefined
      ? counted(channels, 'channel')
      : counted(measurements, kind === 'dataset' ? 'orientation' : 'direction');
  const durationS = length / sampleRateHz;
  const duration = durationS < 0.1 ? `${(1000 * durationS).toFixed(1)} ms` : `${durationS.toFixed(2)} s`;
  const parts = [...(kind === 'room' ? [] : [count]), duration, `${sampleRateHz / 1000} kHz`];
  return parts.map((part) => part.replace(' ', '\u00a0')).join(', ');
}

export function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export const valuesText = (values: Record<string, unknown>) =>
  Object.entries(values)
    .map(([name, value]) => `${labelOf(name)}: ${valueText(value)}`)
    .join('; ');
