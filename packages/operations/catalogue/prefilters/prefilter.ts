import { z } from 'zod';
import { InputError } from '#base';
import {
  applyPrefilters,
  type BrirSet,
  type Feed,
  frontalIndex,
  nearestResponse,
  peakOf,
  resampleFilter,
  resampleSet,
  responseAt,
  wrapDeg,
} from '#dsp';
import { defineOperation } from '../../operation.js';
import { indexAt, speakersParameter } from './loudspeakers.js';

const MOST_OFF_DEG = 2.5;

/** The head orientations at which every loudspeaker has a response, with those responses. */
function commonOrientations(sets: BrirSet[], speakersDeg: number[]): { like: BrirSet; indices: number[][] } {
  sets.forEach((set, l) => speakersDeg[l] !== 0 && indexAt(set, speakersDeg[l]));
  const found = sets[0].orientations.flatMap(({ yawDeg, pitchDeg }) => {
    const head = { yawDeg: wrapDeg(yawDeg + speakersDeg[0]), pitchDeg };
    const nearest = sets.map((set, l) => nearestResponse(set, speakersDeg[l] - head.yawDeg, pitchDeg));
    return nearest.every(({ offDeg }) => offDeg <= MOST_OFF_DEG)
      ? [{ head, indices: nearest.map(({ index }) => index) }]
      : [];
  });
  if (found.length === 0)
    throw new InputError(
      'The sets have no head orientation in common.',
      'Measure all loudspeakers at the same orientations.',
    );
  return {
    like: { ...sets[0], orientations: found.map(({ head }) => head) },
    indices: sets.map((_, l) => found.map(({ indices }) => indices[l])),
  };
}

/** The frame of the frontal response that first reaches half its peak. Its onset would be that of a pre-echo. */
function peakFrameOf(feeds: Feed[], like: BrirSet): number {
  const front = frontalIndex(like);
  const one = applyPrefilters(
    feeds.map((feed) => ({ ...feed, indices: [feed.indices[front]] })),
    { ...like, orientations: [like.orientations[front]] },
    0,
  );
  const ears = responseAt(one, 0);
  const peak = peakOf(ears);
  return ears[0].findIndex((sample, n) => Math.max(Math.abs(sample), Math.abs(ears[1][n])) >= peak / 2);
}

export const prefilter = defineOperation({
  name: 'prefilter',
  summary: 'Make the BRIR set of loudspeakers that play through prefilters',
  example: 'auralab prefilter room.sofa --filters filter.wav -o reshaped.sofa',
  version: 2,
  inputs: {
    datasets: {
      kind: 'dataset',
      help: 'a BRIR set for each loudspeaker, or one for all',
      positional: true,
      many: true,
    },
    filters: {
      kind: 'signal',
      help: 'a channel for each loudspeaker; without it, the untreated room',
      optional: true,
      ownRate: true,
    },
  },
  parameters: z.strictObject({
    speakersDeg: speakersParameter.describe(
      'with one set: the azimuths at which its source stands for each loudspeaker',
    ),
    signal: z
      .enum(['left', 'right'])
      .optional()
      .describe('of the filters of crosstalk: those for the signal of this ear'),
    directAtMs: z
      .number()
      .min(0)
      .max(2000)
      .optional()
      .describe('move the direct sound to this time, so that conditions do not differ in delay'),
  }),
  output: 'dataset',
  run({ datasets, filters }, { speakersDeg = datasets.map(() => 0), signal, directAtMs }, context) {
    const [{ sampleRateHz }] = datasets;
    const count = speakersDeg.length;
    if (datasets.length > 1 && datasets.length !== count)
      throw new InputError(
        `There are ${datasets.length} sets and ${count} loudspeakers.`,
        'Give one set, or one for each.',
      );
    const { filter, leadFrames } = resampleFilter(
      filters ?? { sampleRateHz, channels: speakersDeg.map(() => Float32Array.of(1)) },
      sampleRateHz,
    );
    const all = filter.channels;
    if (filters && all.length !== (signal ? 2 : 1) * count) {
      throw new InputError(
        `The filters have ${all.length} channel(s), which does not fit ${count} loudspeaker(s).`,
        'Give a set or an azimuth for each loudspeaker, and for the filters of crosstalk say which signal.',
      );
    }
    const resampled = datasets.map((set) => resampleSet(set, sampleRateHz));
    const sets = speakersDeg.map((_, l) => resampled[l] ?? resampled[0]);
    const { like, indices } = commonOrientations(sets, speakersDeg);
    const lost = sets[0].orientations.length - like.orientations.length;
    if (lost > 0)
      context.warn(
        `${lost} orientation(s) are left out, since not every loudspeaker has a response for them.`,
      );
    const feeds = sets.map((set, l) => ({
      set,
      indices: indices[l],
      filter: all[(filters && signal === 'right' ? count : 0) + l],
    }));
    const shiftFrames =
      directAtMs === undefined
        ? 0
        : Math.round((directAtMs * sampleRateHz) / 1000) - (peakFrameOf(feeds, like) - leadFrames);
    if (shiftFrames < 0)
      context.warn(
        `The first ${Math.round((-1000 * shiftFrames) / sampleRateHz)} ms are cut off, with any pre-echo in them. A later directAtMs keeps them.`,
      );
    return applyPrefilters(feeds, like, shiftFrames - leadFrames, (share) => context.progress(share));
  },
});
