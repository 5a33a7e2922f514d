import type { Interval } from '../../statistics.js';
import { bounded, degrees, fixed, interval, isSignificant, pText, UNDEFINED } from '../format.js';
import { type Content, markup } from '../html.js';

export type Value = string | number | null;

/** A column as people read it, and as a CSV file holds it: unrounded, with a field for each number. */
export interface Column<Row> {
  heading: string;
  isText: boolean;
  shown(row: Row): string;
  isBold?(row: Row): boolean;
  fields: { heading: string; value(row: Row): Value }[];
}

export interface DataTable<Row> {
  /** Names its files. */
  name: string;
  title: string;
  note: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Starts folded on screen, however short it is. */
  isDetail?: boolean;
  /** What the page shows in place of all rows, and that in words. The files still have all. */
  excerpt?: { rows: Row[]; what: string };
}

const SUBSCRIPTED = new Map([
  ['ηp²', markup`η<sub>p</sub>²`],
  ['ηG²', markup`η<sub>G</sub>²`],
  ['dz', markup`<i>d</i><sub>z</sub>`],
]);
const SYMBOL = /(?<=^| )(?:[FVWdnprt]|SD|df)(?=$| )/;

/** A heading as APA style sets it, with Latin symbols in italics. Those of text columns may be users' names. */
export function headingOf<Row>({ heading, isText }: Column<Row>): Content {
  if (isText) return heading;
  const symbol = SYMBOL.exec(heading);
  if (!symbol) return SUBSCRIPTED.get(heading) ?? heading;
  return markup`${heading.slice(0, symbol.index)}<i>${symbol[0]}</i>${heading.slice(symbol.index + symbol[0].length)}`;
}

export const textColumn = <Row>(heading: string, value: (row: Row) => string): Column<Row> => ({
  heading,
  isText: true,
  shown: value,
  fields: [{ heading, value }],
});

function formatted<Row>(
  heading: string,
  value: (row: Row) => number | null,
  format: (value: number | null) => string,
): Column<Row> {
  return { heading, isText: false, shown: (row) => format(value(row)), fields: [{ heading, value }] };
}

export const numberColumn = <Row>(heading: string, value: (row: Row) => number | null, decimals = 2) =>
  formatted(heading, value, (number) => fixed(number, decimals));

/** For counts and degrees of freedom. */
export const countColumn = <Row>(heading: string, value: (row: Row) => number | null) =>
  formatted(heading, value, degrees);

/** For what cannot exceed 1. */
export const boundedColumn = <Row>(heading: string, value: (row: Row) => number | null) =>
  formatted(heading, value, bounded);

export const pColumn = <Row>(heading: string, value: (row: Row) => number | null) =>
  formatted(heading, value, pText);

/** The p that decides, in bold where it is significant. */
export const decidingColumn = <Row>(heading: string, value: (row: Row) => number | null): Column<Row> => ({
  ...pColumn(heading, value),
  isBold: (row) => isSignificant(value(row)),
});

function pairColumn<Row>(
  heading: string,
  parts: [string, string],
  value: (row: Row) => Interval | null,
  format: (pair: Interval) => string,
): Column<Row> {
  const shown = (row: Row): string => {
    const pair = value(row);
    return pair ? format(pair) : UNDEFINED;
  };
  const fields = parts.map((part, i) => ({
    heading: `${heading} ${part}`,
    value: (row: Row) => value(row)?.[i] ?? null,
  }));
  return { heading, isText: false, shown, fields };
}

export const intervalColumn = <Row>(heading: string, value: (row: Row) => Interval | null, decimals = 2) =>
  pairColumn(heading, ['low', 'high'], value, (pair) => interval(pair, decimals));

export const dfColumn = <Row>(heading: string, value: (row: Row) => Interval | null) =>
  pairColumn(heading, ['effect', 'error'], value, (pair) => pair.map(degrees).join(', '));
