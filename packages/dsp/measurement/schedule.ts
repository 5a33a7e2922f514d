// The multiple exponential sweep method of Majdak, Balazs and Laback (2007).
import { InputError } from '#base';
import type { Signal } from '../datasets/signal.js';
import { dbToPower } from '../levels/level.js';
import type { FrequencyRange } from './bands.js';

/** How long the sources ring and distort above the noise; the largest of each over all sources. */
export interface Extents {
  /** L1: from the onset until the linear response meets the noise. */
  decayS: number;
  /** L2: the same for the second harmonic's response. */
  harmonicDecayS: number;
  /** K: the highest harmonic above the noise; 1 if there is none. */
  harmonics: number;
  /** LH: how far ahead of the linear response any distortion is above the noise. Only coloured sweeps need it. */
  distortionLeadS?: number;
}

/** What a window holds before and after a response. */
export interface Guards {
  /** The largest interaural time difference: turning the head moves each onset by half of it. 1 ms unless given. */
  itdS?: number;
  /** The fade-in; 2 ms unless given. */
  fadeS?: number;
}

export interface ScheduleRequest extends Extents, Guards, FrequencyRange {
  sampleRateHz: number;
  /** The delay of each source, from its single measurement. Their number is that of the sources. */
  delaysS: readonly number[];
  /** T: the sweep of the single measurements. */
  durationS: number;
  /** The silence after a sweep; unless given, the decay and the longest delay. */
  gapS?: number;
  /** A coloured sweep can only be overlapped, by its `distortionLeadS`. */
  isColoured?: boolean;
  /** The shortest schedule (the default), or the longest sweep that is no slower than one source after another. */
  goal?: 'fastest' | 'cleanest';
  /**
   * Lengthens an exponential sweep by at least this much energy. What the neighbours leave in a window lies under the noise, but
   * adds to it; `RESIDUE_DB` makes up for that.
   */
  leastGainDb?: number;
  /** Eta, in place of a goal: 1 overlaps, and the number of sources interleaves. */
  groupSize?: number;
}

/** Plain numbers, which can be stored as JSON. */
export interface Schedule extends Required<Guards> {
  method: 'sequential' | 'overlapping' | 'interleaving' | 'mesm';
  sampleRateHz: number;
  groupSize: number;
  /** T': the sweep to play, which interleaving may have stretched. */
  durationS: number;
  /** When each source starts, distances compensated. */
  startFrames: number[];
  delayFrames: number[];
  decayFrames: number;
  /** The length of a take. */
  totalS: number;
  /** The length of measuring one source after another with the unstretched sweep. */
  sequentialS: number;
  speedUp: number;
  snrGainDb: number;
}

export const RESIDUE_DB = 1;

export const DEFAULT_GUARDS = { itdS: 0.001, fadeS: 0.002 };

export function planSchedule(request: ScheduleRequest): Schedule {
  const { delaysS, groupSize, isColoured, goal = 'fastest' } = request;
  const largest = isColoured ? 1 : delaysS.length;
  if (groupSize !== undefined && groupSize > largest) {
    throw isColoured
      ? new InputError(
          'Coloured sweeps cannot be interleaved.',
          'Leave the size of a group out, or use an exponential sweep.',
        )
      : new InputError(
          `A group of ${groupSize} is more than the ${largest} source(s).`,
          'Choose a smaller group.',
        );
  }
  if (groupSize !== undefined) return scheduleOf(request, groupSize);
  // The length does not grow steadily with the group's size, so all are tried.
  const all = Array.from({ length: largest }, (_, i) => scheduleOf(request, i + 1));
  const usable = [sequence(request), ...all.filter(({ speedUp }) => speedUp > 1)];
  const byLength = usable.toSorted((a, b) => a.totalS - b.totalS);
  return goal === 'fastest' ? byLength[0] : byLength.toSorted((a, b) => b.durationS - a.durationS)[0];
}

const gapOf = ({ gapS, decayS, delaysS, itdS = DEFAULT_GUARDS.itdS }: ScheduleRequest): number =>
  gapS ?? decayS + Math.max(0, ...delaysS) + itdS / 2;

/** Rounds up, but not for an error of arithmetic. */
const wholeFrames = (timeS: number, rateHz: number): number => Math.ceil(timeS * rateHz - 1e-6);

function sequence(request: ScheduleRequest): Schedule {
  const { durationS, delaysS, sampleRateHz } = request;
  const period = wholeFrames(durationS + gapOf(request), sampleRateHz);
  const starts = delaysS.map((_, i) => i * period);
  return described(request, { method: 'sequential', groupSize: 1, durationS }, starts);
}

function scheduleOf(request: ScheduleRequest, groupSize: number): Schedule {
  const { sampleRateHz, delaysS, harmonics, isColoured } = request;
  const { itdS = DEFAULT_GUARDS.itdS, fadeS = DEFAULT_GUARDS.fadeS } = request;
  const toFrames = (timeS: number): number => wholeFrames(timeS, sampleRateHz);
  const step = toFrames(request.decayS + itdS + fadeS);
  const span = Math.log(request.toHz / request.fromHz);
  // A whole group has to fit between the second harmonic of its last source and that source's own response.
  const neededS = ((groupSize - 1) * step) / sampleRateHz + request.harmonicDecayS + itdS + fadeS;
  const stretchedS = isColoured || harmonics < 2 ? 0 : toFrames((neededS * span) / Math.LN2) / sampleRateHz;
  const durationS = Math.max(
    request.durationS * (isColoured ? 1 : dbToPower(request.leastGainDb ?? 0)),
    stretchedS,
  );
  const lead = toFrames(isColoured ? colouredLead(request) : (durationS * Math.log(harmonics)) / span);
  const delays = delaysS.map((delayS) => Math.round(delayS * sampleRateHz));
  const starts = delays.map((delay, i) => i * step + Math.floor(i / groupSize) * lead - delay);
  const earliest = Math.min(...starts);
  const method = groupSize === 1 ? 'overlapping' : groupSize === delays.length ? 'interleaving' : 'mesm';
  return described(
    request,
    { method, groupSize, durationS },
    starts.map((start) => start - earliest),
  );
}

function colouredLead({ distortionLeadS }: Extents): number {
  if (distortionLeadS !== undefined) return distortionLeadS;
  throw new InputError(
    'A coloured sweep cannot be scheduled without knowing how far its distortion leads.',
    'Give single measurements, or that time.',
  );
}

function described(
  request: ScheduleRequest,
  plan: Pick<Schedule, 'method' | 'groupSize' | 'durationS'>,
  startFrames: number[],
): Schedule {
  const { sampleRateHz, delaysS, itdS = DEFAULT_GUARDS.itdS, fadeS = DEFAULT_GUARDS.fadeS } = request;
  const totalS = Math.max(...startFrames) / sampleRateHz + plan.durationS + gapOf(request);
  const sequentialS =
    plan.method === 'sequential' ? totalS : delaysS.length * (request.durationS + gapOf(request));
  return {
    ...plan,
    sampleRateHz,
    startFrames,
    delayFrames: delaysS.map((delayS) => Math.round(delayS * sampleRateHz)),
    decayFrames: wholeFrames(request.decayS, sampleRateHz),
    itdS,
    fadeS,
    totalS,
    sequentialS,
    speedUp: sequentialS / totalS,
    snrGainDb: 10 * Math.log10(plan.durationS / request.durationS),
  };
}

/** What to play: a channel for each source. `sweep` has the schedule's `durationS`. */
export function scheduledSweeps(sweep: Signal, schedule: Schedule): Signal {
  const { sampleRateHz, startFrames, totalS, durationS } = schedule;
  const [samples] = sweep.channels;
  const sounding = samples.subarray(0, samples.findLastIndex((sample) => sample !== 0) + 1);
  // A coloured sweep sounds for a little longer than its duration.
  const excess = Math.max(0, sounding.length - Math.round(durationS * sampleRateHz));
  const channels = startFrames.map((start) => {
    const channel = new Float32Array(Math.ceil(totalS * sampleRateHz) + excess + 1);
    channel.set(sounding, start);
    return channel;
  });
  return { sampleRateHz, channels };
}

/** The length of a campaign: a take for each average at each orientation, and a pause to turn the head between them. */
export function campaignLengthS(
  takeS: number,
  { orientations, averages = 1, turnS = 0 }: { orientations: number; averages?: number; turnS?: number },
): number {
  return orientations * averages * takeS + (orientations - 1) * turnS;
}
