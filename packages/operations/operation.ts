import type { z } from 'zod';
import type { BrirSet, Signal } from '#dsp';

/** What an operation can take and make, by the name that a study file uses for it. */
export interface Materials {
  signal: Signal;
  dataset: BrirSet;
}
export type MaterialKind = keyof Materials;

export interface InputDeclaration {
  kind: MaterialKind;
  help: string;
  optional?: boolean;
}
type InputDeclarations = Record<string, InputDeclaration>;

export type InputValues<I extends InputDeclarations> = {
  [Name in keyof I]: I[Name] extends { optional: true }
    ? Materials[I[Name]['kind']] | undefined
    : Materials[I[Name]['kind']];
};

export interface OperationContext {
  /** The rate of what is made from nothing. An operation with inputs keeps their rate. */
  sampleRateHz: number;
  /** Reports the share of the work that is done, 0 to 1. */
  progress(share: number): void;
  /** Reports something that the user should know, as a whole sentence. */
  warn(message: string): void;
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
  run(inputs: InputValues<I>, parameters: z.output<P>, context: OperationContext): Materials[O];
}

export function defineOperation<
  const I extends InputDeclarations,
  P extends z.ZodObject,
  O extends MaterialKind,
>(operation: Operation<I, P, O>): Operation<I, P, O> {
  return operation;
}
