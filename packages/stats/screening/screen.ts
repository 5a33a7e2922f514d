import type { Cell } from '../design/cells.js';
import type { Controls } from '../design/controls.js';
import type { LeftOut, Statistics } from '../statistics.js';
import type { RatingRow } from '../table.js';
import { listed } from '../wording.js';
import { screenAbchr } from './abchr.js';
import { screenMushra } from './mushra.js';

export interface Screened extends Pick<Statistics, 'mushraScreening' | 'abchrScreening' | 'notes'> {
  leftOut: LeftOut[];
}

export const UNSCREENED: Screened = { mushraScreening: null, abchrScreening: null, leftOut: [], notes: [] };

export function applyMushra(
  cells: Cell[],
  everyone: string[],
  controls: Controls,
  exclude: boolean,
): Screened {
  const screening = screenMushra(cells, everyone, controls);
  const failing = screening.listeners.flatMap(({ participant, reason }): LeftOut[] =>
    reason ? [{ participant, cause: 'screening', reason }] : [],
  );
  const { applied, ...outcome } = decide(failing, everyone, exclude);
  return { ...UNSCREENED, ...outcome, mushraScreening: { ...screening, applied } };
}

export function applyAbchr(rows: RatingRow[], everyone: string[], exclude: boolean): Screened {
  const screening = screenAbchr(rows, everyone);
  const reason = 'gave difference grades that are not significantly below 0';
  const failing = screening.wouldExclude.map((participant): LeftOut => ({
    participant,
    cause: 'screening',
    reason,
  }));
  const { leftOut, notes } = decide(exclude ? failing : [], everyone, exclude);
  const untested = screening.listeners.filter((each) => each.p === null).map((each) => each.participant);
  if (untested.length > 0) {
    notes.push(`There is no screening test for ${listed(untested, 20)}: it needs two grades that differ.`);
  }
  const excluded = leftOut.map((each) => each.participant);
  return { ...UNSCREENED, leftOut, notes, abchrScreening: { ...screening, excluded } };
}

type Decision = Pick<Screened, 'leftOut' | 'notes'> & { applied: boolean };

function decide(failing: LeftOut[], everyone: string[], exclude: boolean): Decision {
  if (failing.length === 0) return { applied: exclude, leftOut: [], notes: [] };
  if (exclude && everyone.length - failing.length >= 2) return { applied: true, leftOut: failing, notes: [] };
  const names = failing.map((each) => each.participant);
  const why = exclude ? 'that would leave fewer than two listeners' : 'exclusion was turned off';
  const note = `Screening would exclude ${listed(names, 20)}, but ${why}, so it excludes nobody.`;
  return { applied: false, leftOut: [], notes: [note] };
}
