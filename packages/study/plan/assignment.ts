import { InputError, Random } from '#base';
import { procedureOf } from '../methods/index.js';
import { levelIn, type Part, partsOf, type Study } from '../study.js';

/** A session's place among the others of its study. */
export interface Assignment {
  /** Counts from 0 within the group. It picks the rows of Latin squares, and the subset. */
  turn: number;
  group?: string;
}

export const firstAssignment = ({ groups }: Study): Assignment => ({ turn: 0, group: groups?.levels[0] });

/** The wanted group, or one of the smallest by lot; and in it, the first turn that nobody holds. */
export function nextAssignment(study: Study, held: Assignment[], seed: string, wanted?: string): Assignment {
  const groups = study.groups?.levels ?? [];
  if (wanted !== undefined && !groups.includes(wanted)) {
    const remedy = groups.length > 0 ? `Use one of: ${groups.join(', ')}.` : 'Name none.';
    throw new InputError(`The study has no group "${wanted}".`, remedy);
  }
  const turnsIn = (group?: string): number[] =>
    held.filter((each) => each.group === group).map(({ turn }) => turn);
  const bySize = new Random(seed, 'group')
    .shuffled(groups)
    .toSorted((a, b) => turnsIn(a).length - turnsIn(b).length);
  const group = wanted ?? bySize.at(0);
  const taken = new Set(turnsIn(group));
  let turn = 0;
  while (taken.has(turn)) turn++;
  return { turn, group };
}

export const levelsOf = (part: Part, factor: string): string[] =>
  part.factors.find(({ name }) => name === factor)?.levels ?? [];

/** Each turn takes the items that the turns before it have had least, by lot among equals. */
function subsetAt(items: string[], count: number, turn: number, random: Random): string[] {
  const uses = items.map(() => 0);
  let taken: number[] = [];
  for (let each = 0; each <= turn; each++) {
    taken = random
      .shuffled([...items.keys()])
      .toSorted((a, b) => uses[a] - uses[b])
      .slice(0, count);
    for (const item of taken) uses[item]++;
  }
  return taken.map((item) => items[item]);
}

/** A part without the groups' factor is the same for every group. */
export function trialsOfGroup(part: Part, group: string | undefined): number[] {
  const [first, end] = part.trialRange;
  const by = part.groups?.by;
  return Array.from({ length: end - first }, (_, i) => first + i).filter(
    (trial) => by === undefined || (levelIn(part, trial, by) ?? group) === group,
  );
}

/** The distinct trials of a part that one participant gets. */
export function assignedTrials(part: Part, { turn, group }: Assignment): number[] {
  const trials = trialsOfGroup(part, group);
  if (!part.subset) return trials;
  const { of, count } = part.subset;
  const items = new Set<string | undefined>(
    subsetAt(levelsOf(part, of), count, turn, new Random(part.seed, 'subset', part.name)),
  );
  return trials.filter((trial) => items.has(levelIn(part, trial, of)));
}

/**
 * Trials for each participant, without the training. Where listed trials differ in size, it is the first participant's.
 * An adaptive track counts with the most that it may have.
 */
export const trialCount = (study: Study): number =>
  partsOf(study).reduce(
    (sum, part) =>
      sum +
      assignedTrials(part, firstAssignment(study)).length *
        part.repetitions *
        (procedureOf(part).track?.maxTrials ?? 1),
    0,
  );

export const trainingCount = (study: Study): number =>
  partsOf(study).reduce((sum, part) => sum + part.trainingTrials, 0);
