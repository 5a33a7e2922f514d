import { type Figures, type FigureTable, isTextColumn } from './figures.js';

function tableText(table: FigureTable): string {
  const { caption, columns, rows } = table;
  const widths = columns.map((heading, i) =>
    rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), heading.length),
  );
  const line = (cells: string[]): string =>
    cells
      .map((cell, i) => (isTextColumn(table, i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join('  ')
      .trimEnd();
  return [caption, line(columns), ...rows.map(line)].join('\n');
}

/** The tables and notes, for a terminal. */
export const figuresText = ({ tables, notes }: Figures): string =>
  [...tables.map(tableText), notes.join('\n')].filter(Boolean).join('\n\n');
