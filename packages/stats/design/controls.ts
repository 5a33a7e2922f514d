import { InputError } from '#base';
import type { CellName } from '../statistics.js';
import { distinct, levelOf, REFERENCE } from '../table.js';
import { listed } from '../wording.js';
import { type Cell, isCondition, levelsOf } from './cells.js';

/** A hidden reference or anchor: a role in a study's table, a level of the first factor in a bare one. */
export interface Control {
  name: string;
  matches(cell: CellName): boolean;
}

export interface Controls {
  reference: Control;
  /** The hidden reference's ratings. */
  cells: Cell[];
  midAnchor: Control | null;
  /** The factors that choose a trial. */
  itemFactors: string[];
}

const MID_ANCHOR_ROLE = 'anchor70';

export function findControls(
  cells: Cell[],
  within: string[],
  names: { referenceLevel?: string; midAnchor?: string },
): Controls | null {
  const roles = distinct(cells.filter((cell) => !isCondition(cell)).map((cell) => cell.role));
  const levels = within.length > 0 ? levelsOf(cells.filter(isCondition), within[0]) : [];
  const find = (name: string): Control | null => {
    if (roles.includes(name)) return { name, matches: (cell) => cell.role === name };
    if (!levels.includes(name)) return null;
    return { name, matches: (cell) => isCondition(cell) && levelOf(cell, within[0]) === name };
  };
  const named = (what: string, name: string | undefined, role: string): Control | null => {
    if (name === undefined || cells.length === 0) return roles.includes(role) ? find(role) : null;
    const control = find(name);
    // A study may leave the standard anchor out.
    if (control || (name === role && roles.length > 0)) return control;
    throw new InputError(
      `The ${what} "${name}" is no level of the first within factor${within.length > 0 ? `, "${within[0]}"` : ''}.`,
      `Put its factor first, or choose from ${listed([...roles, ...levels], 20)}.`,
    );
  };

  const reference = named('hidden reference', names.referenceLevel, REFERENCE);
  const midAnchor = named('mid anchor', names.midAnchor, MID_ANCHOR_ROLE);
  if (!reference) return null;
  if (reference.name === midAnchor?.name) {
    throw new InputError(
      `"${reference.name}" is named as both hidden reference and mid anchor.`,
      'Name two levels.',
    );
  }
  const references = cells.filter(reference.matches);
  const itemFactors = isCondition(references[0])
    ? within.slice(1)
    : within.filter((factor) => levelsOf(references, factor).length > 0);
  return { reference, cells: references, midAnchor, itemFactors };
}
