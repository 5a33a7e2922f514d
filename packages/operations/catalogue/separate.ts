import { z } from 'zod';
import { InputError } from '#base';
import {
  delayedBy,
  gathered,
  HeadCues,
  type HrirSet,
  type Interaural,
  MAPPINGS,
  separateTarget,
  type SignalBlocks,
  type SignalSource,
  sourceOf,
} from '#dsp';
import { defineOperation, type OperationContext } from '../operation.js';

export const mixInputs = {
  mix: { kind: 'signal', help: 'a binaural recording, left ear first', positional: true },
  hrirs: { kind: 'hrirs', help: 'the head that recorded it (default: a rigid sphere)', optional: true },
} as const;

const parameters = z.strictObject({
  azimuthDeg: z
    .number()
    .min(-360)
    .max(360)
    .optional()
    .describe("the target's direction in degrees, positive to the left"),
  itdUs: z
    .number()
    .min(-2000)
    .max(2000)
    .optional()
    .describe('or the microseconds by which it reaches the right ear sooner'),
  binaural: z.boolean().default(false).describe('keep both ears, in place of their mean'),
  filter: z
    .enum(['spatial', 'bands'])
    .default('spatial')
    .describe('a two-channel filter that the band gains guide, or those gains alone, as published'),
  mapping: z
    .enum(MAPPINGS)
    .default('projection')
    .describe("how a band's two estimates give the target's power"),
  windowMs: z
    .number()
    .min(5)
    .max(100)
    .default(20)
    .describe('milliseconds over which the cross product is taken'),
  smoothingMs: z.number().min(1).max(200).default(30).describe('milliseconds over which powers are averaged'),
  captureUs: z
    .number()
    .min(10)
    .max(1000)
    .default(100)
    .describe('how far from the target an estimate counts in full, in microseconds'),
  floorDb: z
    .number()
    .min(-80)
    .max(0)
    .default(-26)
    .describe('the lowest gain in dB; a higher one sounds smoother'),
});
type Parameters = z.output<typeof parameters>;

function targetOf({ azimuthDeg, itdUs }: Parameters, rateHz: number, hrirs: HrirSet | undefined): Interaural {
  if (azimuthDeg !== undefined && itdUs === undefined) return new HeadCues(rateHz, hrirs).at(azimuthDeg);
  if (azimuthDeg !== undefined || itdUs === undefined)
    throw new InputError(
      'The target needs one direction.',
      'Give either --azimuth or --itd; "locate" finds both.',
    );
  if (!hrirs) return delayedBy(itdUs);
  const head = new HeadCues(rateHz, hrirs);
  return head.at(head.azimuthDeg(itdUs));
}

function runInBlocks(
  source: SignalSource,
  { hrirs }: { hrirs?: HrirSet },
  given: Parameters,
  context: OperationContext,
): SignalBlocks {
  const target = targetOf(given, source.sampleRateHz, hrirs);
  return separateTarget(source, { ...given, target, progress: (share) => context.progress(share) });
}

export const separate = defineOperation({
  name: 'separate',
  summary: 'Keep what comes from one direction in a binaural recording',
  example: 'auralab separate talkers.wav --azimuth 0 -o front.wav',
  version: 1,
  inputs: mixInputs,
  parameters,
  output: 'signal',
  run: ({ mix, hrirs }, given, context) => gathered(runInBlocks(sourceOf(mix), { hrirs }, given, context)),
  runInBlocks,
});
