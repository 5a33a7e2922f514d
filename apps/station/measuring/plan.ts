import { z } from 'zod';
import {
  findExtents,
  framesOf,
  largestExtents,
  measureResponse,
  planSchedule,
  RESIDUE_DB,
  type Signal,
} from '#dsp';
import { BadTake, checkResponses } from './faults.js';
import type { Repeating } from './repeating.js';
import { deconvolving, type Rig } from './rig.js';

/** A window is open from 2 ms before the first orientation's onset, for heads that turn about another point than their centre. */
export const GUARDS = { itdS: 0.004, fadeS: 0.003 };

/** When each loudspeaker plays in a pass, and where its response is cut. The same for a whole campaign. */
export const planSchema = z.object({
  method: z.string(),
  /** Of the sweep, which interleaving may stretch. */
  durationS: z.number().positive(),
  startFrames: z.array(z.int()),
  /** Each onset in the stored responses. Their differences are those of the distances. */
  delayFrames: z.array(z.int()),
  decayFrames: z.int().positive(),
  speedUp: z.number(),
});
export type Plan = z.infer<typeof planSchema>;

/** One loudspeaker needs no survey. Several are each measured alone, at the final level. */
export async function makePlan(rig: Rig, sweep: Signal, isOwn: boolean, repeating: Repeating): Promise<Plan> {
  const { outputs, schedule: goal, rateHz, lengthS, durationS } = rig.measurement;
  const lead = rig.frames(GUARDS.itdS / 2) + rig.frames(GUARDS.fadeS);
  const singles = outputs.length > 1 ? await survey(rig, sweep, repeating) : [];
  const delays = outputs.map((_, i) => singles[i]?.delayFrames ?? 0);
  const delayFrames = delays.map((delay) => delay - Math.min(...delays) + lead);
  const decayFrames = rig.frames(lengthS);
  const period = framesOf(sweep) + decayFrames + Math.max(...delayFrames);
  const startFrames = outputs.map((_, i) => i * period);
  const sequential = { method: 'sequential', durationS, startFrames, delayFrames, decayFrames, speedUp: 1 };
  if (singles.length === 0 || goal === 'sequential') return sequential;

  const extents = largestExtents(singles.map((single) => single.extents));
  const schedule = planSchedule({
    ...extents,
    ...GUARDS,
    ...singles[0].range,
    sampleRateHz: rateHz,
    delaysS: delayFrames.map((delay) => delay / rateHz),
    durationS: framesOf(sweep) / rateHz,
    // A file cannot be stretched, so it is only overlapped.
    isColoured: isOwn,
    goal,
    leastGainDb: RESIDUE_DB,
  });
  if (schedule.method === 'sequential') return sequential;
  return planSchema.parse({
    ...schedule,
    delayFrames,
    decayFrames: Math.min(decayFrames, schedule.decayFrames),
  });
}

async function survey(rig: Rig, sweep: Signal, repeating: Repeating) {
  const { outputs, loopback, lengthS, minSnrDb, schedule } = rig.measurement;
  const measure = async (channel: number) => {
    const take = await rig.take(sweep, [{ channel, startFrame: 0 }], rig.frames(lengthS));
    const single = deconvolving(() => measureResponse(take.ears, sweep, { loopback: take.loopback }));
    checkResponses(
      { responses: single.response.channels, snrDb: single.snrDb },
      // A stretched sweep may still gain what is missing.
      { names: rig.names, source: `output ${channel}`, minSnrDb: schedule === 'cleanest' ? 0 : minSnrDb },
    );
    const { latencyFrames, sweep: known } = single.deconvolution;
    rig.checkDelays([latencyFrames + single.delayFrames]);
    const delayFrames = single.delayFrames + take.offsetFrames;
    return { stretch: take.stretch, delayFrames, extents: findExtents(single), range: known.range };
  };
  const what = (channel: number) => `The single measurement of output ${channel}`;
  let first = await repeating(what(outputs[0]), () => measure(outputs[0]));
  const singles = [{ ...first, delayFrames: 0 }];
  for (const channel of outputs.slice(1)) {
    const single = await repeating(what(channel), async () => {
      const next = await measure(channel);
      // Without a loopback, two delays compare only at one latency.
      if (!loopback && next.stretch !== first.stretch) first = await measure(outputs[0]);
      if (loopback || next.stretch === first.stretch) return next;
      throw new BadTake('dropout', "Dropout: the sound device's latency changed between two loudspeakers.");
    });
    singles.push({ ...single, delayFrames: single.delayFrames - first.delayFrames });
  }
  return singles;
}
