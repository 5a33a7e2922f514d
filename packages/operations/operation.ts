import type { z } from 'zod';
import type { InputDeclaration, MaterialKind } from '#base';
import type { ArrayResponse, BrirSet, HrirSet, Room, Signal, SignalBlocks, SignalSource } from '#dsp';
import type { Figures } from '#stats';

export type { InputDeclaration, MaterialKind };

/** What an operation can take and make, by the name that a study file uses for it. */
export interface Materials {
  array: ArrayResponse;
  signal: Signal;
  dataset: BrirSet;
  hrirs: HrirSet;
  room: Room;
  figures: Figures;
}
export type Material = Materials[MaterialKind];

type InputDeclarations = Record<string, InputDeclaration>;

type InputValue<Declared extends InputDeclaration> = Declared extends { many: true }
  ? Materials[Declared['kind']][]
  : Materials[Declared['kind']];

export type InputValues<I extends InputDeclarations> = string extends keyof I
  ? Record<string, Material | Material[] | undefined>
  : { [Name in keyof I]: InputValue<I[Name]> | (I[Name] extends { optional: true } ? undefined : never) };

export interface OperationContext {
  /** The rate of what is made from nothing. An operation with inputs keeps their rate. */
  sampleRateHz: number;
  /** Reports the share of the work that is done, 0 to 1. */
  progress(share: number): void;
  /** Reports something that the user should know, as a whole sentence. */
  warn(message: string): void;
  /** Takes what was found on the way to the result. Where it is absent, nobody would read that. */
  report?(figures: Figures): void;
}

/** A pure, seeded step. Its command and its use in a study file both come from this declaration. */
export interface Operation<
  I extends InputDeclarations = InputDeclarations,
  P extends z.ZodObject = z.ZodObject,
  O extends MaterialKind = MaterialKind,
> {
  name: string;
  summary: string;
  /** A whole command line, shown by `--help`. */
  example: string;
  /** Raise it whenever the same arguments give other samples: it is part of the cache key. */
  version: number;
  inputs: I;
  /** A strict object. Each key has its unit in its name and its help in `.describe()`. */
  parameters: P;
  /** The parameter that a bare value sets: `{ generate: drums }`, `auralab generate drums`. */
  shorthand?: string;
  output: O;
  /** It needs one of its optional inputs, and so has no rate to choose. */
  keepsRate?: boolean;
  /** It calls `context.report`. */
  reports?: boolean;
  run(inputs: InputValues<I>, parameters: z.output<P>, context: OperationContext): Materials[O];
  /** The same work where its first input, a signal, stays on disk. The command uses it, so that length costs no memory. */
  runInBlocks?(
    source: SignalSource,
    others: Partial<InputValues<I>>,
    parameters: z.output<P>,
    context: OperationContext,
  ): SignalBlocks | Figures;
}

export function defineOperation<
  const I extends InputDeclarations,
  P extends z.ZodObject,
  O extends MaterialKind,
>(operation: Operation<I, P, O>): Operation<I, P, O> {
  return operation;
}
