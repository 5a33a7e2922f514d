import type { z } from 'zod';
import { InputError } from '#base';
import { listed } from '#stats';
import type { FollowUpRequest } from '#study';
import type { CollectedRatings } from '../server/results/collect-ratings.js';
import { byPart } from '../server/results/parts.js';
import { analysedFactors } from '../server/results/report/analyse-study.js';
import { selectionOf } from './stats/naming.js';
import type { followUpSchema } from './stats/values.js';

export type FollowUpFlags = z.output<typeof followUpSchema> & { part?: string };

/** The flags, with their names as the study spells them. */
export function followUpOfFlags(collected: CollectedRatings, flags: FollowUpFlags): FollowUpRequest {
  const parts = [...byPart(collected)];
  const chosen = parts.filter(([name]) => name === (flags.part ?? name));
  if (chosen.length === 0) {
    const names = parts.map(([name]) => name).filter(Boolean);
    throw new InputError(
      `The study has no part "${flags.part}".`,
      names.length > 0 ? `Choose from ${listed(names)}.` : 'Leave out --part.',
    );
  }
  if (flags.difference && !flags.power)
    throw new InputError('--difference is what --power plans for.', 'Add --power 0.8, say.');
  const choices = chosen.map(([name, { prepared }]) => {
    const levels = new Map(analysedFactors(prepared.study).map((factor) => [factor.name, factor.levels]));
    const flag = name ? `--subset, in the part "${name}",` : '--subset';
    const subset = selectionOf(flag, flags.subset, [...levels.keys()], (factor) => levels.get(factor) ?? []);
    const empty = Object.keys(subset).find((factor) => subset[factor].length === 0);
    if (empty !== undefined)
      throw new InputError(`${flag} leaves no level of "${empty}".`, 'Keep at least one.');
    const {
      correction,
      equivalence: equivalenceBound,
      power: targetPower,
      difference: plannedDifference,
    } = flags;
    return [name, { correction, subset, equivalenceBound, targetPower, plannedDifference }];
  });
  return { parts: Object.fromEntries(choices) };
}
