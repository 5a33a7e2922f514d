import type { CellName } from './statistics.js';
import { CONDITION, REFERENCE } from './table.js';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c", cut short after `most` names. */
export function listed(names: string[], most = Infinity, separator = ', '): string {
  const parts = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(separator)} and ${parts.at(-1)}`;
}

export const roleName = (role: string): string => (role === REFERENCE ? 'hidden reference' : role);

export function cellName({ role, levels }: CellName): string {
  const names = Object.entries(levels).map(([factor, level]) => `${factor} ${level}`);
  if (role === CONDITION) return names.join(', ') || 'the condition';
  return names.length > 0 ? `${roleName(role)} (${names.join(', ')})` : roleName(role);
}
