import { z } from 'zod';

/** `code` is for programs and for the tablet's own wording; `message` is plain English. */
export interface Refusal<Code extends string = string> {
  ok: false;
  code: Code;
  message: string;
}
export type Reply<Code extends string = string> = { ok: true } | Refusal<Code>;

export const replySchema = z.discriminatedUnion('ok', [
  z.object({ ok: z.literal(true) }),
  z.object({ ok: z.literal(false), code: z.string(), message: z.string() }),
]);

/** Socket.io's event map for a table of payload schemas, where each event is answered with `R`. */
export type Requests<Schemas extends Record<string, z.ZodType>, R> = {
  [Event in keyof Schemas]: (payload: z.input<Schemas[Event]>, reply: (result: R) => void) => void;
};
