import type { Row } from './benchmark.js';

const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3, useGrouping: false });

function figure(value: number | string | undefined, unit: string): string {
  if (typeof value !== 'number') return value ?? '';
  return `${Math.abs(value) >= 100 ? Math.round(value) : digits.format(value)} ${unit}`.trim();
}

function verdict({ value, target }: Row): string {
  if (!target || typeof value !== 'number') return '';
  const meets = (bound: number) => (target.better === 'higher' ? value >= bound : value <= bound);
  if (!meets(target.must)) return 'MISSED';
  return target.aim !== undefined && meets(target.aim) ? 'aim' : 'must';
}

/** Markdown, so that it can be pasted into docs/performance.md. */
export function formatTable(rows: Row[]): string {
  const head = ['Measure', 'Figure', 'Must', 'Aim', 'Meets'];
  const body = rows.map((row) => [
    row.measure,
    ...[row.value, row.target?.must, row.target?.aim].map((each) => figure(each, row.unit)),
    verdict(row),
  ]);
  return [head, head.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
