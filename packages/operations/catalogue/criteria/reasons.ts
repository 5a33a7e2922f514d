import { type BandCriteria, CRITERIA, type MixingTimes } from '#dsp';
import { listed } from '#stats';
import { hzText, QUANTITIES } from './quantities.js';

function grouped(entries: [key: string, member: string][]): [string, string[]][] {
  const groups = new Map<string, string[]>();
  for (const [key, member] of entries) groups.set(key, [...(groups.get(key) ?? []), member]);
  return [...groups];
}

/** Why numbers are missing: a sentence for all the bands that lack the same criteria for the same reason. */
export function reasonNotes(bands: Pick<BandCriteria, 'hz' | 'reasons'>[]): string[] {
  const gaps = bands.flatMap(({ hz, reasons }) => {
    const byReason = grouped(
      CRITERIA.flatMap((name) => (reasons[name] ? [[reasons[name], QUANTITIES[name].label]] : [])),
    );
    return byReason.map(([reason, labels]): [string, string] => [
      `no ${listed(labels)}, as ${reason}`,
      hzText(hz),
    ]);
  });
  return grouped(gaps).map(
    ([gap, where]) => `${where.length === bands.length ? 'All bands' : listed(where)}: ${gap}.`,
  );
}

export function densityNotes({ abel, lindauData }: MixingTimes): string[] {
  if (lindauData !== null) return [];
  const cause =
    abel === null ? 'does not reach 1' : `reaches 1 after ${abel} ms, too early for the regression`;
  return [`No mixing time from the echo density, as it ${cause}.`];
}
