import { type BandCriteria, CRITERIA, type Criterion, meanOf } from '#dsp';
import { LEVEL_JND_DB, QUANTITIES } from './quantities.js';

type ByCriterion<Value> = Record<Criterion, Value>;

/** The other set minus the reference, in the criteria's own units. */
export interface BandDifference extends ByCriterion<number | null> {
  hz: number;
  levelsDb: number[];
  /** Each difference over its JND. */
  inJnds: ByCriterion<number | null>;
  reasons: BandCriteria['reasons'];
}

export interface MeanDifference {
  /** The mean magnitude, in the criterion's own unit. */
  absolute: number | null;
  inJnds: number | null;
  bandsHz: number[];
  leftOutHz: number[];
}

export interface Means extends ByCriterion<MeanDifference> {
  levelsDb: MeanDifference[];
}

const byCriterion = <Value>(of: (name: Criterion) => Value): ByCriterion<Value> => ({
  t20: of('t20'),
  t30: of('t30'),
  edt: of('edt'),
  c50: of('c50'),
  c80: of('c80'),
  d50: of('d50'),
  ts: of('ts'),
  iaccEarly: of('iaccEarly'),
  iaccLate: of('iaccLate'),
});

export const minus = (other: number | null, reference: number | null): number | null =>
  other === null || reference === null ? null : other - reference;

/** For the bands that both have. */
export const bandDifferences = (reference: BandCriteria[], other: BandCriteria[]): BandDifference[] =>
  reference.slice(0, other.length).map((band, i) => differenceOf(band, other[i]));

function differenceOf(reference: BandCriteria, other: BandCriteria): BandDifference {
  const differences = byCriterion((name) => minus(other[name], reference[name]));
  const inJnds = byCriterion((name) => {
    const { jnd, isRelative } = QUANTITIES[name];
    const [difference, base] = [differences[name], isRelative ? reference[name] : 1];
    return difference === null || base === null ? null : difference / (jnd * base);
  });
  const reasons: BandDifference['reasons'] = {};
  for (const name of CRITERIA) {
    const [first, second] = [reference.reasons[name], other.reasons[name]];
    if (first) reasons[name] = first === second ? first : `${first} (reference)`;
    else if (second) reasons[name] = `${second} (other set)`;
  }
  // One microphone stands against each ear.
  const channels = Math.max(reference.levelsDb.length, other.levelsDb.length);
  const levelAt = ({ levelsDb }: BandCriteria, side: number): number => levelsDb[side] ?? levelsDb[0];
  const levelsDb = Array.from(
    { length: channels },
    (_, side) => levelAt(other, side) - levelAt(reference, side),
  );
  return { hz: reference.hz, ...differences, levelsDb, inJnds, reasons };
}

/** Over `wantedHz`, as far as both sets have a number there. */
export function meanDifferences(bands: BandDifference[], wantedHz: number[]): Means {
  type Reader = (band: BandDifference) => number | null;
  const mean = (differenceAt: Reader, jndsAt: Reader): MeanDifference => {
    const used = bands.filter((band) => wantedHz.includes(band.hz) && differenceAt(band) !== null);
    const magnitude = (read: Reader): number | null =>
      used.length === 0 ? null : meanOf(used.map((band) => Math.abs(read(band) ?? 0)));
    const bandsHz = used.map(({ hz }) => hz);
    const leftOutHz = wantedHz.filter((hz) => !bandsHz.includes(hz));
    return { absolute: magnitude(differenceAt), inJnds: magnitude(jndsAt), bandsHz, leftOutHz };
  };
  return {
    ...byCriterion((name) =>
      mean(
        (band) => band[name],
        (band) => band.inJnds[name],
      ),
    ),
    levelsDb: bands[0].levelsDb.map((_, side) =>
      mean(
        ({ levelsDb }) => levelsDb[side],
        ({ levelsDb }) => levelsDb[side] / LEVEL_JND_DB,
      ),
    ),
  };
}
