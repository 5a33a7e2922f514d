import { stringify } from 'csv-stringify/sync';
import { ALSO_QUOTED, spreadsheetCell } from '#base';
import { type Content, convert } from '../html.js';
import type { DataTable } from './columns.js';

/** No line break, escape sequence or change of direction in a name may disturb the lines around it. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{NChar}\s\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();

export function textTable<Row>({ title, note, columns, rows }: DataTable<Row>): string {
  const cells = [
    columns.map(({ heading }) => oneLine(heading)),
    ...rows.map((row) => columns.map((column) => oneLine(column.shown(row)))),
  ];
  const widths = columns.map((_, i) => cells.reduce((most, line) => Math.max(most, line[i].length), 0));
  const [head, ...body] = cells.map((line) =>
    line
      .map((cell, i) => (columns[i].isText ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join('  ')
      .trimEnd(),
  );
  const rule = widths.map((width) => '─'.repeat(width)).join('──');
  return `${[oneLine(title), rule, head, rule, ...body, rule, `Note. ${oneLine(note)}`].join('\n')}\n`;
}

/** The byte order mark makes a spreadsheet read η² as UTF-8. */
export function csvTable<Row>({ columns, rows }: DataTable<Row>): string {
  const fields = columns.flatMap((column) => column.fields);
  const lines = [
    fields.map(({ heading }) => heading),
    ...rows.map((row) => fields.map(({ value }) => value(row))),
  ];
  return stringify(
    lines.map((line) => line.map(spreadsheetCell)),
    { bom: true, quoted_match: ALSO_QUOTED },
  );
}

export const textProse = (sentence: Content): string =>
  oneLine(
    convert(
      sentence,
      (plain) => plain,
      () => '',
    ),
  );
