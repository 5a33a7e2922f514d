import {
  cutOut,
  deconvolve,
  energyOf,
  framesOf,
  gainToDb,
  peakOf,
  type Signal,
  type SourceResponse,
} from '#dsp';
import { commonDelay } from './arrival.js';
import type { TakeNotes } from './campaign-folder.js';
import { BadTake, checkResponses } from './faults.js';
import { GUARDS, type Plan } from './plan.js';
import { type Cue, deconvolving, type Rig } from './rig.js';

/** No turn of the head moves the mean onset this far. */
const JUMP_S = 0.001;

export interface OrientationTake extends TakeNotes {
  /** The inputs of the first loudspeaker, then those of the next. */
  responses: Signal;
}

/** The orientations that are saved already: the one that was measured last, and the nearest. */
export interface Neighbours {
  last?: TakeNotes;
  nearest?: TakeNotes;
}

export const cuesOf = (rig: Rig, plan: Plan): Cue[] =>
  rig.measurement.outputs.map((channel, i) => ({ channel, startFrame: plan.startFrames[i] }));

export const ringFrames = (plan: Plan): number => plan.decayFrames + Math.max(...plan.delayFrames);

/** Records and checks all loudspeakers at the present orientation. Ears and loudspeakers share one time and one gain. */
export async function takeOrientation(
  rig: Rig,
  plan: Plan,
  sweep: Signal,
  neighbours: Neighbours,
): Promise<OrientationTake> {
  const { outputs, rateHz, minSnrDb, lengthS, levelDb } = rig.measurement;
  const take = await rig.take(sweep, cuesOf(rig, plan), ringFrames(plan));
  const deconvolution = deconvolving(() => deconvolve(take.ears, sweep, { loopback: take.loopback }));
  const expected = plan.startFrames.map((start, i) => start + plan.delayFrames[i]);
  const lead = Math.min(...plan.delayFrames);
  const arrival =
    commonDelay(deconvolution.wholes, {
      expected: expected.map((frame) => frame - lead),
      reachFrames: rig.roomFrames + rig.frames(0.5),
      apartFrames: plan.decayFrames,
      rateHz,
    }) -
    lead +
    take.offsetFrames;
  const { originFrames, isRealigned } = originOf(rig, arrival, take.stretch, neighbours);

  const origin = originFrames - take.offsetFrames;
  const { latencyFrames } = deconvolution;
  const delays = [latencyFrames + origin, ...(take.loopback ? [latencyFrames] : [])];
  rig.checkDelays(delays);
  const startFrames = plan.startFrames.map((start) => start + origin);
  const sources = cutOut(deconvolution, { ...plan, ...GUARDS, startFrames });
  sources.forEach(({ response, snrDb }, i) =>
    checkResponses(
      { responses: response.channels, snrDb },
      { names: rig.names, source: `output ${outputs[i]}`, minSnrDb },
    ),
  );
  if (arrival - originFrames < -rig.frames(GUARDS.itdS / 2)) {
    const earlyMs = (1000 * (originFrames - arrival)) / rateHz;
    throw new BadTake(
      'moved',
      `Moved: the sound arrives ${earlyMs.toFixed(1)} ms earlier than at the first orientation.`,
    );
  }

  rig.expectDelays(delays.map((delay) => delay + rig.skipFrames));

  const frames = Math.min(
    framesOf(sources[0].response),
    Math.max(...plan.delayFrames) - lead + rig.frames(lengthS),
  );
  const channels = sources.flatMap(({ response }) =>
    response.channels.map((each) => each.subarray(0, frames)),
  );
  return {
    responses: { sampleRateHz: rateHz, channels },
    stretch: take.stretch,
    originFrames,
    onsetFrames: arrival - originFrames,
    isRealigned,
    isCutShort: sources.some((source, i) => isCutShort(source, plan.delayFrames[i], plan.decayFrames)),
    levelDb,
    peakDb: take.peakDb,
    energyDb: gainToDb(Math.sqrt(channels.reduce((sum, each) => sum + energyOf(each), 0))),
    snrDb: Math.min(...sources.flatMap(({ snrDb }) => snrDb)),
    bands: sources[0].bands.map(({ hz }, band) => ({
      hz,
      snrDb: Math.min(...sources.flatMap(({ bands }) => bands[band].snrDb)),
    })),
  };
}

/**
 * Where the stored responses begin. That stays fixed while the latency is known to: with a loopback, or within one
 * stretch. Otherwise the take is placed by the onsets of the nearest orientation.
 */
function originOf(rig: Rig, arrival: number, stretch: string, { last, nearest }: Neighbours) {
  if (!last || !nearest) return { originFrames: Math.round(arrival), isRealigned: false };
  const placed = Math.round(arrival - nearest.onsetFrames);
  const isSteady = stretch === last.stretch && Math.abs(placed - last.originFrames) < rig.frames(JUMP_S);
  const isRealigned = !rig.measurement.loopback && !isSteady;
  return { originFrames: isRealigned ? placed : last.originFrames, isRealigned };
}

/** The last tenth is well above the noise, and within 50 dB of the first. */
function isCutShort({ response, snrDb }: SourceResponse, onset: number, decayFrames: number): boolean {
  const tenth = Math.floor(decayFrames / 10);
  return response.channels.some((channel, i) => {
    const last = energyOf(channel, onset + 9 * tenth, onset + 10 * tenth);
    const noise = (tenth * peakOf([channel]) ** 2) / 10 ** (snrDb[i] / 10);
    return last > 10 * noise && last > 1e-5 * energyOf(channel, 0, onset + tenth);
  });
}
