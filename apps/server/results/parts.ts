import { type FollowUpChoice, type FollowUpRequest, ownsTrial, partsOf } from '#study';
import type { CollectedRatings } from './collect-ratings.js';

/** The ratings of each part as those of a study of their own, under the same codes. A study without parts has one, named ''. */
export function byPart(collected: CollectedRatings): Map<string, CollectedRatings> {
  const { prepared, rows } = collected;
  if (!prepared.study.parts) return new Map([['', collected]]);
  return new Map(
    partsOf(prepared.study).map((part) => [
      part.name,
      {
        ...collected,
        prepared: {
          ...prepared,
          study: { ...part, title: `${part.title}: ${part.name}` },
        },
        rows: rows.filter(({ trial }) => ownsTrial(part, trial)),
      },
    ]),
  );
}

export const followUpOf = ({ parts = {}, ...common }: FollowUpRequest, part: string): FollowUpChoice =>
  Object.hasOwn(parts, part) ? parts[part] : common;
