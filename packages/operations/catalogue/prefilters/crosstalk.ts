import { z } from 'zod';
import { InputError } from '#base';
import { arrivalOf, type BrirSet, energyOf, overallResponse, peakOf, reshapeEitherWay } from '#dsp';
import { defineOperation } from '../../operation.js';
import type { Case } from './judge.js';
import { indexAt, speakersParameter } from './loudspeakers.js';
import { reportOn } from './report.js';
import { problemOf, reshapingParameters } from './reshaping-parameters.js';
import { earsOf, type Position, positionOf, signalOf } from './responses.js';

const USUAL_DEG = [30, -30];
const SIDES = ['left', 'right'];
/** The least that the ears' shares of one loudspeaker and another must differ by, as energy. */
const LEAST_DIFFERENCE = 1e-10;

/** A set of two or four responses holds just the loudspeakers. They are taken from left to right. */
function speakersOf({ orientations }: BrirSet): number[] {
  const isAll = orientations.length === 2 || orientations.length === 4;
  return isAll ? orientations.map(({ yawDeg }) => -yawDeg).sort((a, b) => b - a) : USUAL_DEG;
}

/** Cancellation divides by the determinant of the paths. */
function requireDifference([left, right]: Position): void {
  const differs = (a: number, b: number): boolean => {
    const determinant = overallResponse([left[a], left[b]], [right[b], right[a].map((sample) => -sample)]);
    return energyOf(determinant) > LEAST_DIFFERENCE * energyOf(left[a]) * energyOf(right[b]);
  };
  if (left.some((_, b) => differs(0, b))) return;
  throw new InputError(
    'The loudspeakers, or the ears, have identical responses, so no filter can tell the ears apart.',
    'Give binaural responses from two directions at least.',
  );
}

export const crosstalk = defineOperation({
  name: 'crosstalk',
  summary: 'Design prefilters that bring each signal of a binaural pair to its own ear, and reshape the room',
  example: 'auralab crosstalk room.sofa --speakers 30,-30 --rate 16000 --taps 5000 -o filters.wav',
  version: 1,
  inputs: {
    dataset: {
      kind: 'dataset',
      help: "a head's responses to the loudspeakers, as directions of one set",
      positional: true,
    },
    second: {
      kind: 'dataset',
      help: 'the same for a second head, which is to hear the same',
      optional: true,
    },
    positions: {
      kind: 'dataset',
      help: 'the same at further positions, which the design serves too; a set for each head',
      many: true,
      optional: true,
    },
    checks: {
      kind: 'dataset',
      help: 'the same at further positions, to judge the filters by',
      many: true,
      optional: true,
    },
  },
  parameters: reshapingParameters.extend({
    speakersDeg: speakersParameter.describe(
      "the loudspeakers' azimuths (default: all of a set of two or four, else 30,-30)",
    ),
    attenuationDb: z
      .number()
      .min(10)
      .max(100)
      .default(45.1)
      .describe('how far the crosstalk is to lie below the direct sound'),
  }),
  output: 'signal',
  reports: true,
  run({ dataset, second, positions = [], checks = [] }, given, context) {
    const { rateHz = dataset.sampleRateHz, speakersDeg = speakersOf(dataset) } = given;
    const heads = second ? [dataset, second] : [dataset];
    if (speakersDeg.length < 2 * heads.length)
      throw new InputError(
        `${2 * heads.length} ears need as many loudspeakers, and there are ${speakersDeg.length}.`,
        'Name more under "speakers".',
      );
    const positionsFrom = (sets: BrirSet[]): Position[] => {
      if (sets.length % heads.length !== 0)
        throw new InputError('A further position lacks its second head.', 'Give two sets for each position.');
      const ofHeads = sets.map((set) =>
        positionOf(speakersDeg.map((azimuthDeg) => earsOf(set, rateHz, indexAt(set, azimuthDeg)))),
      );
      return ofHeads.flatMap((_, i) =>
        i % heads.length === 0 ? [ofHeads.slice(i, i + heads.length).flat()] : [],
      );
    };
    const [served, unseen] = [[...heads, ...positions], checks].map(positionsFrom);
    const [own] = served;
    if (own.length < 2 * heads.length)
      throw new InputError('Crosstalk needs two ears, and a response is mono.', 'Give binaural responses.');
    requireDifference(own);
    const { options, judgedHz, ...problem } = problemOf(served, rateHz, given);
    const cases: Case[] = [];
    const filters = SIDES.flatMap((name, side) => {
      const wanted = own.map((_, ear) => ear % 2 === side);
      const progress = (share: number): void => context.progress((side + share) / 2);
      const leads = own[side].map((response, l) => peakOf([response]) / peakOf([own[1 - side][l]]));
      const plain = leads.indexOf(Math.max(...leads));
      const room = { rateHz, positions: problem.positions, wanted, leading: plain };
      const made = reshapeEitherWay(room, own[side], {
        ...options,
        crosstalkDb: given.attenuationDb,
        progress,
      });
      [...served, ...unseen].forEach((position, i) =>
        heads.forEach((_, head) => {
          const [ear, otherEar] = [2 * head + side, 2 * head + 1 - side];
          const label = `Position ${i + 1}${second ? `, head ${head + 1}` : ''}, ${name} ear`;
          cases.push({
            label,
            position,
            filters: made.filters,
            ear,
            otherEar,
            plain,
            delayFrames: made.arrivals[ear] - arrivalOf(own[ear][plain]),
          });
        }),
      );
      return made.filters;
    });
    reportOn(cases, judgedHz, rateHz, context);
    return signalOf(filters, rateHz);
  },
});
