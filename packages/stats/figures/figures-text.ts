import type { Figures, FigureTable } from './figures.js';

function tableText({ caption, columns, rows }: FigureTable): string {
  const widths = columns.map((heading, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), heading.length),
  );
  const line = (cells: string[]): string =>
    cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  ');
  return [caption, line(columns), ...rows.map(line)].join('\n');
}

/** The tables and notes, for a terminal. */
export const figuresText = ({ tables, notes }: Figures): string =>
  [...tables.map(tableText), notes.join('\n')].filter(Boolean).join('\n\n');
