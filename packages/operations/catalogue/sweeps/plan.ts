import { z } from 'zod';
import { InputError } from '#base';
import {
  describeSweep,
  exponentialSweep,
  type Extents,
  findExtents,
  gainToDb,
  largestExtents,
  measureAveraged,
  peakOf,
  planSchedule,
  RESIDUE_DB,
  type Schedule,
  scheduledSweeps,
  type ScheduleRequest,
  type Signal,
  type SourceExtents,
  sweepOptions,
} from '#dsp';
import { defineOperation, type InputValues, type OperationContext } from '../../operation.js';
import { MOST_SOURCES } from '../parameters.js';
import { loopbackChannel, requireFit, withoutLoopback } from './parameters.js';
import { planFigures } from './plan-figures.js';
import { responseWarnings, takeWarnings } from './warnings.js';

const timeMs = z.number().min(0).max(60_000);

export const guards = {
  itdMs: z.number().min(0).max(100).default(1).describe('the largest interaural time difference'),
  fadeMs: z.number().min(0).max(1000).default(2).describe('the fade-in ahead of each response'),
};

const inputs = {
  singles: {
    kind: 'signal',
    positional: true,
    many: true,
    optional: true,
    help: 'a recording of each source alone, at the final level',
  },
  sweep: { kind: 'signal', optional: true, help: 'the file that was played for them' },
} as const;

const parameters = z.strictObject({
  goal: z
    .enum(['fastest', 'cleanest'])
    .default('fastest')
    .describe('the shortest take, or the longest sweep that still saves time'),
  groupSize: z
    .int()
    .min(1)
    .optional()
    .describe('in place of a goal: 1 overlaps, the number of sources interleaves, and between lies MESM'),
  leastGainDb: z
    .number()
    .min(0)
    .max(20)
    .optional()
    .describe(
      'lengthen an exponential sweep for at least this gain in SNR (default: 1 with recordings, or else 0)',
    ),
  loopbackChannel,
  sources: z.int().min(1).max(MOST_SOURCES).optional().describe('their number, if there are no recordings'),
  decayMs: timeMs
    .min(1)
    .optional()
    .describe('L1, until a response meets the noise (default: from the recordings)'),
  harmonicDecayMs: timeMs
    .optional()
    .describe('L2, the same for the second harmonic (default: from the recordings)'),
  harmonics: z
    .int()
    .min(1)
    .max(50)
    .optional()
    .describe('K, the highest harmonic above the noise (default: from the recordings)'),
  distortionLeadMs: timeMs
    .optional()
    .describe("LH, how far a coloured sweep's distortion leads (default: from the recordings)"),
  delaysMs: z
    .array(timeMs)
    .min(1)
    .max(MOST_SOURCES)
    .optional()
    .describe('of each source (default: from the recordings, or 0)'),
  durationS: z
    .number()
    .min(0.1)
    .max(60)
    .optional()
    .describe('without recordings: the length of the sweep (default: 10)'),
  fromHz: z.number().min(1).optional().describe('without recordings: where it starts (default: 20)'),
  toHz: z.number().positive().optional().describe('without recordings: where it stops (default: 20000)'),
  levelDb: z.number().min(-100).max(0).optional().describe('without recordings: its peak (default: -12)'),
  gapS: z
    .number()
    .min(0)
    .max(60)
    .optional()
    .describe('the silence after the last sweep (default: the decay and the longest delay)'),
  ...guards,
  orientations: z.int().min(1).default(360).describe('head orientations in the campaign'),
  averages: z.int().min(1).default(1).describe('takes at each orientation'),
  turnS: z.number().min(0).default(2).describe('the time to turn the head and let it settle'),
});
type Parameters = z.output<typeof parameters>;

export interface Plan {
  request: ScheduleRequest;
  schedule: Schedule;
  found: SourceExtents[];
  /** The sweep of the single measurements, without its silences. */
  sounding?: Signal;
  levelDb: number;
}

export const planSweeps = defineOperation({
  name: 'plan-sweeps',
  summary:
    'Plan the measurement of several sources in one recording: schedule, gain and length of the campaign',
  example: 'auralab plan-sweeps left.wav centre.wav right.wav --sweep sweep.wav',
  version: 2,
  inputs,
  parameters,
  output: 'figures',
  run: (given, chosen, context) => planFigures(plan(given, chosen, context), chosen),
});

export const multiSweep = defineOperation({
  name: 'multi-sweep',
  summary: 'Make the file that plan-sweeps plans, with a channel for each source',
  example: 'auralab multi-sweep left.wav centre.wav right.wav --sweep sweep.wav -o all.wav',
  version: 2,
  inputs,
  parameters,
  output: 'signal',
  reports: true,
  run(given, chosen, context) {
    const planned = plan(given, chosen, context);
    const { request, schedule, sounding, levelDb } = planned;
    requireFit(schedule.startFrames.length * schedule.totalS * schedule.sampleRateHz);
    context.report?.(planFigures(planned, chosen));
    const { durationS } = schedule;
    const isAsPlayed = sounding && durationS === request.durationS;
    return scheduledSweeps(
      isAsPlayed ? sounding : exponentialSweep({ ...request, durationS, gapS: 0, levelDb }),
      schedule,
    );
  },
});

function plan(given: InputValues<typeof inputs>, chosen: Parameters, context: OperationContext): Plan {
  const { found, ...sweep } =
    given.singles || given.sweep ? fromSingles(given, chosen, context) : withoutSingles(chosen, context);
  const delaysS = chosen.delaysMs?.map((delayMs) => delayMs / 1000) ?? found.map(({ delayS }) => delayS);
  const counts = [found.length, chosen.sources, chosen.delaysMs?.length].filter(
    (count): count is number => !!count,
  );
  if (new Set(counts).size !== 1) {
    throw new InputError(
      counts.length === 0
        ? 'There are no sources to plan for.'
        : `The number of sources is given as ${counts.join(' and as ')}.`,
      'Give a recording of each source, or their number and figures.',
    );
  }
  const { sampleRateHz, fromHz, toHz, durationS, levelDb, sounding } = sweep;
  const request: ScheduleRequest = {
    ...extentsOf(found, chosen),
    sampleRateHz,
    fromHz,
    toHz,
    durationS,
    delaysS: delaysS.length > 0 ? delaysS : Array.from({ length: counts[0] }, () => 0),
    isColoured: found.some(({ isColoured }) => isColoured),
    goal: chosen.goal,
    leastGainDb: chosen.leastGainDb ?? (found.length > 0 ? RESIDUE_DB : 0),
    groupSize: chosen.groupSize,
    gapS: chosen.gapS,
    itdS: chosen.itdMs / 1000,
    fadeS: chosen.fadeMs / 1000,
  };
  return { request, schedule: planSchedule(request), found, sounding, levelDb };
}

type Basis = Pick<ScheduleRequest, 'sampleRateHz' | 'fromHz' | 'toHz' | 'durationS'> &
  Omit<Plan, 'request' | 'schedule'>;

function withoutSingles(chosen: Parameters, { sampleRateHz }: OperationContext): Basis {
  if (chosen.distortionLeadMs !== undefined)
    throw new InputError(
      'A coloured sweep is planned from its recordings.',
      'Give one of each source, and the sweep.',
    );
  return { ...sweepOptions({ ...chosen, sampleRateHz }), found: [] };
}

function fromSingles(
  { singles, sweep }: InputValues<typeof inputs>,
  chosen: Parameters,
  context: OperationContext,
): Basis {
  if (!singles || !sweep)
    throw new InputError('Recordings and their sweep go together.', 'Give both, or plan from figures alone.');
  if ([chosen.durationS, chosen.fromHz, chosen.toHz, chosen.levelDb].some((value) => value !== undefined))
    throw new InputError(
      'The recordings hold only for the length, range and level of their sweep.',
      'Leave those out.',
    );
  const { sampleRateHz } = singles[0];
  if (singles.some((single) => single.sampleRateHz !== sampleRateHz))
    throw new InputError('The recordings differ in their sample rates.', 'Record all sources in one setup.');
  const all = singles.map((single, index) => {
    const { take, loopback } = withoutLoopback(single, chosen.loopbackChannel);
    const measured = measureAveraged(take, sweep, { loopback });
    if (measured.isDoubtful || measured.startFrame < 0) {
      throw new InputError(
        `The recording of source ${index + 1} ${measured.isDoubtful ? 'holds no response to this sweep' : 'began later than the sweep'}.`,
        'Start playing and recording together, or record a loopback.',
      );
    }
    for (const warning of [...takeWarnings([single]), ...responseWarnings(measured)])
      context.warn(`Source ${index + 1}: ${warning}`);
    context.progress((index + 1) / singles.length);
    return {
      extents: findExtents(measured),
      played: describeSweep(measured.deconvolution.sweep, sampleRateHz),
    };
  });
  const { played } = all[0];
  const levelDb = gainToDb(peakOf(played.sounding.channels));
  return { ...played, sampleRateHz, levelDb, found: all.map(({ extents }) => extents) };
}

function extentsOf(found: SourceExtents[], chosen: Parameters): Extents {
  const measured = found.length > 0 ? largestExtents(found) : undefined;
  const seconds = (givenMs: number | undefined): number | undefined => givenMs && givenMs / 1000;
  const decayS = seconds(chosen.decayMs) ?? measured?.decayS;
  const harmonicDecayS = seconds(chosen.harmonicDecayMs) ?? measured?.harmonicDecayS;
  const harmonics = chosen.harmonics ?? measured?.harmonics;
  if (decayS === undefined || harmonicDecayS === undefined || harmonics === undefined) {
    throw new InputError(
      'Without recordings, a plan needs the decay, the harmonic decay and the number of harmonics.',
      'Give all three, or a recording of each source.',
    );
  }
  const distortionLeadS = seconds(chosen.distortionLeadMs) ?? measured?.distortionLeadS;
  return { decayS, harmonicDecayS, harmonics, distortionLeadS };
}
