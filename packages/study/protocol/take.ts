import { z } from 'zod';

export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);

export const loopSchema = z.object({ startS: z.number().nonnegative(), endS: z.number().positive() });
export type Loop = z.infer<typeof loopSchema>;

/** The index of the engine block that was the first to be made after the event, counted from the take's start. */
const block = z.int().nonnegative();

export const takeEventSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('play'),
    block,
    stimulus: z.int().nonnegative(),
    restart: z.boolean(),
    loop: loopSchema.nullable(),
  }),
  z.object({ kind: z.literal('stop'), block }),
  /** Faults, which count only while sound plays. `station-lost`: the server or the sound device went away. */
  z.object({ kind: z.enum(['dropout', 'ceiling', 'tracker-silence', 'station-lost']), block }),
]);
export type TakeEvent = z.infer<typeof takeEventSchema>;

/**
 * A take is all that a station did with one loaded trial. It comes in parts; together they let an engine make the
 * same samples again.
 */
export const takePartSchema = z.object({
  trialId: z.string().max(200),
  /** Counts from 0. Sending a part twice is harmless. */
  sequence: z.int().nonnegative(),
  blockFrames: z.int().positive(),
  /** The filter that the station sent with `headphones`, or null. */
  headphones: hashSchema.nullable(),
  events: z.array(takeEventSchema).max(10_000),
  /** `[block, yawDeg, pitchDeg]` exactly as the engine got them: at each play, and at each change while sound plays. */
  poses: z.array(z.tuple([block, z.number(), z.number()])).max(20_000),
  /** Blocks made so far. */
  blocks: block,
});
export type TakePart = z.infer<typeof takePartSchema>;
