import fc from 'fast-check';
import { InputError } from '#base';

/** The same cases in every run. AURALAB_PROPERTY_SEED gives others, and AURALAB_PROPERTY_FACTOR more of them. */
export async function holds<Values>(numRuns: number, property: fc.IRawProperty<Values>): Promise<void> {
  const { AURALAB_PROPERTY_SEED: seed = 1, AURALAB_PROPERTY_FACTOR: factor = 1 } = process.env;
  await fc.assert(property, { seed: Number(seed), numRuns: numRuns * Number(factor) });
}

/** What `read` gives, or nothing if it refuses its input. Any other error fails the test. */
export async function unlessRefused<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `text` after a few slips of the hand: a stretch of it lost, or one of `typed` in its place. */
export function mistyped(text: string, typed: string[]): fc.Arbitrary<string> {
  const slip = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(6), fc.constantFrom('', ...typed));
  return fc
    .array(slip, { minLength: 1, maxLength: 3 })
    .map((slips) =>
      slips.reduce((sofar, [at, lost, put]) => sofar.slice(0, at) + put + sofar.slice(at + lost), text),
    );
}

/** A JSON value in which one part, at any depth, is missing or is one of `values`. */
export function withOneValueChanged(original: unknown, values: unknown[]): fc.Arbitrary<unknown> {
  const pathsOf = (value: unknown): string[][] =>
    Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, each]) => [
      [key],
      ...pathsOf(each).map((path) => [key, ...path]),
    ]);
  return fc
    .tuple(fc.noBias(fc.constantFrom(...pathsOf(original))), fc.constantFrom(undefined, ...values))
    .map(([path, value]) => {
      const copy = JSON.parse(JSON.stringify(original));
      path.slice(0, -1).reduce((part, key) => part[key], copy)[path[path.length - 1]] = value;
      return JSON.parse(JSON.stringify(copy));
    });
}
