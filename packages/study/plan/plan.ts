import { Random } from '#base';
import { procedureOf } from '../methods/index.js';
import type { Place } from '../pages/page.js';
import {
  ITEM,
  levelIn,
  OPEN_REFERENCE,
  type Part,
  partOf,
  partsOf,
  type Sequence,
  type Study,
} from '../study.js';
import {
  assignedTrials,
  type Assignment,
  firstAssignment,
  levelsOf,
  trialCount,
  trialsOfGroup,
} from './assignment.js';
import { arrange } from './orders.js';
import { isTestTrial, pageOf, type Plan, type PlannedTrial, type Step } from './steps.js';
import { asTracks } from './tracks.js';

/** Pages that set the volume come only with `playsInPage`: a listening room's level is the experimenter's. */
export function planSession(
  study: Study,
  seed: string,
  { playsInPage = false, ...assignment }: Assignment & { playsInPage?: boolean } = firstAssignment(study),
): Plan {
  const planner = new Planner(study, new Random(seed), assignment);
  const steps: Plan = [
    { kind: 'consent' },
    ...planner.pagesAt('start'),
    ...withBreaks(planner.follow(study.sequence ?? { part: 0 }), study.breakEveryTrials),
    ...planner.pagesAt('end'),
    { kind: 'end' },
  ];
  return steps.filter((step) => playsInPage || pageOf(study, step)?.volume === undefined);
}

/** The order of its draws is released: a seed must give an unchanged study the same plan in every version. */
class Planner {
  private readonly parts: Part[];
  private readonly introduced = new Set<number>();
  private readonly meetings: number[];

  constructor(
    private readonly study: Study,
    private readonly random: Random,
    private readonly assignment: Assignment,
  ) {
    this.parts = partsOf(study);
    this.meetings = study.trials.map(() => 0);
  }

  follow(node: Sequence): Step[] {
    if ('page' in node) return [{ kind: 'page', page: node.page }];
    if ('of' in node)
      return arrange(node.of, node.order, this.random, this.assignment.turn).flatMap((each) =>
        this.follow(each),
      );
    const part = this.parts[node.part];
    const trials = assignedTrials(part, this.assignment).filter(
      (trial) => node.item === undefined || levelIn(part, trial, ITEM) === node.item,
    );
    if (trials.length === 0) return [];
    return [...this.introduce(node.part), ...this.inBlocks(node.part, trials)];
  }

  pagesAt(place: Place, block?: string): Step[] {
    return (this.study.pages ?? []).flatMap(({ at }, page) =>
      at === place ? [{ kind: 'page', page, block }] : [],
    );
  }

  /** Instructions and training, before the first of a part's trials. */
  private introduce(index: number): Step[] {
    if (this.introduced.has(index)) return [];
    this.introduced.add(index);
    const part = this.parts[index];
    const own = this.study.parts && { part: index };
    const trials = spread(trialsOfGroup(part, this.assignment.group), part.trainingTrials);
    const training = this.random.shuffled(trials).map((trial) => this.draw(trial, true));
    return [
      ...(this.study.sequence && part.texts.instructions === ''
        ? []
        : [{ kind: 'instructions' as const, ...own }]),
      ...training,
      ...(this.introduced.size === 1 ? this.pagesAt('after-training') : []),
      ...(training.length > 0 ? [{ kind: 'test-start' as const, ...own }] : []),
    ];
  }

  private inBlocks(index: number, trials: number[]): Step[] {
    const part = this.parts[index];
    if (!part.blocks) return this.inOrder(part, trials);
    const { by, order, instructions = {} } = part.blocks;
    const trialsAt = (level: string): number[] =>
      trials.filter((trial) => levelIn(part, trial, by) === level);
    const levels = levelsOf(part, by).filter((level) => trialsAt(level).length > 0);
    return arrange(levels, order, this.random, this.assignment.turn).flatMap((block, i) => [
      ...(Object.hasOwn(instructions, block) ? [{ kind: 'instructions' as const, part: index, block }] : []),
      ...this.inOrder(part, trialsAt(block)),
      ...this.pagesAt('after-each-block', block),
      ...(i < levels.length - 1 ? this.pagesAt('between-blocks', block) : []),
    ]);
  }

  /** At random, repetitions mix. Otherwise each is a pass through all trials, by the square's next row. */
  private inOrder(part: Part, trials: number[]): Step[] {
    const { repetitions, order = 'random' } = part;
    const passes = Array.from({ length: repetitions }, () => trials);
    const steps = (order === 'random' ? [passes.flat()] : passes)
      .flatMap((pass, i) => arrange(pass, order, this.random, this.assignment.turn + i))
      .map((trial) => this.draw(trial, false));
    return asTracks(part, steps, this.random);
  }

  private draw(trial: number, training: boolean): PlannedTrial {
    const repetition = training ? 1 : ++this.meetings[trial];
    return {
      kind: 'trial',
      training,
      trial,
      repetition,
      order: drawOrder(this.study, trial, this.random),
    };
  }
}

/** The plan with the trial at `position` once more before its end. Its buttons are drawn anew. */
export function withRepeat(study: Study, plan: Plan, position: number, seed: string): Plan {
  const step = plan[position];
  if (!isTestTrial(step)) throw new RangeError(`Step ${position} is no trial of the test.`);
  const order = drawOrder(study, step.trial, new Random(seed, 'repeat', position));
  return plan.toSpliced(-1, 0, { ...step, order, repeats: position });
}

function drawOrder(study: Study, trial: number, random: Random): number[] {
  const entries = study.trials[trial];
  const own = procedureOf(partOf(study, trial)).draw?.(entries, random);
  if (own) return own;
  const indices = [...entries.keys()];
  const open = entries.filter(({ role }) => role === OPEN_REFERENCE).length;
  return [...indices.slice(0, open), ...random.shuffled(indices.slice(open))];
}

/** Evenly from the design's first trial to its last, to show the range; the same for a whole group. */
const spread = (trials: number[], count: number): number[] =>
  Array.from(
    { length: count },
    (_, i) => trials[Math.round((i * (trials.length - 1)) / Math.max(1, count - 1))],
  );

const sittingCount = (trials: number, everyTrials: number): number =>
  everyTrials > 0 ? Math.ceil(trials / everyTrials) : 1;

/** The most trials that a participant has between two breaks. */
export const sittingTrials = (study: Study): number =>
  Math.ceil(trialCount(study) / sittingCount(trialCount(study), study.breakEveryTrials));

/**
 * Sittings of nearly equal length, so that no break is followed by a single last trial. A break comes after the
 * questions on a block, and before the instructions for the next.
 */
function withBreaks(steps: Step[], everyTrials: number): Step[] {
  const count = steps.filter(isTestTrial).length;
  const sittings = sittingCount(count, everyTrials);
  const sittingOf = (i: number): number => Math.floor((i * sittings) / count);
  let [done, due] = [0, false];
  return steps.flatMap((step): Step[] => {
    if (step.kind === 'page' && step.block !== undefined) return [step];
    const before: Step[] = due ? [{ kind: 'break' }] : [];
    due = isTestTrial(step) && ++done < count && sittingOf(done) !== sittingOf(done - 1);
    return [...before, step];
  });
}
