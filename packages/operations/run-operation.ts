import type { z } from 'zod';
import { InputError, materialKinds } from '#base';
import { peakOf, SET_KINDS } from '#dsp';
import type { Material, MaterialKind, Materials, Operation, OperationContext } from './operation.js';

type Inputs = Readonly<Record<string, Material | Material[] | undefined>>;

/** For one input that takes a list. */
const MOST_ITEMS = 1000;

/** Checks inputs and parameters, fills in the defaults, runs, and refuses a result that is not finite. */
export function runOperation<O extends MaterialKind>(
  operation: Operation<Operation['inputs'], z.ZodObject, O>,
  inputs: Inputs,
  rawParameters: unknown,
  context: OperationContext,
): Materials[O] {
  const parameters = parametersOf(operation, rawParameters);
  const result = operation.run(checkedInputs(operation, inputs), parameters, context);
  if (operation.output !== 'figures' && !isFiniteThroughout(result)) {
    throw new InputError(
      `The result of ${operation.name} holds samples that are not finite.`,
      'Check its inputs for damaged or extremely large samples.',
    );
  }
  context.progress(1);
  return result;
}

/** Checked, and with the defaults filled in. */
export function parametersOf(operation: Operation, given: unknown): Record<string, unknown> {
  const parsed = operation.parameters.safeParse(given ?? {}, { reportInput: true });
  if (!parsed.success) throw refusal(operation, describeIssue(parsed.error.issues[0]));
  return parsed.data;
}

function checkedInputs(operation: Operation, given: Inputs): Inputs {
  const inputs: Record<string, Material | Material[]> = {};
  for (const [name, { kind, optional, many }] of Object.entries(operation.inputs)) {
    const items = [given[name] ?? []].flat();
    if (items.length === 0 && optional) continue;
    if (items.length === 0 || (items.length > 1 && !many) || !items.every((item) => isOfKind(item, kind)))
      throw refusal(operation, `needs ${materialKinds[kind].noun} as "${name}"`);
    if (items.length > MOST_ITEMS)
      throw new InputError(
        `The operation ${operation.name} got ${items.length} files as "${name}".`,
        `Give ${MOST_ITEMS} at most.`,
      );
    inputs[name] = many ? items : items[0];
  }
  return inputs;
}

function isOfKind(material: Material, kind: MaterialKind): boolean {
  if (!('kind' in material)) return kind === 'signal';
  if (kind === 'dataset') return SET_KINDS.some((each) => each === material.kind);
  return material.kind === (kind === 'hrirs' ? 'hrir' : kind);
}

function isFiniteThroughout(value: unknown): boolean {
  if (value instanceof Float32Array) return Number.isFinite(peakOf([value]));
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(isFiniteThroughout);
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return `has no parameter "${issue.keys[0]}"`;
  const name = issue.path.join('.') || 'its parameters';
  if (issue.input === undefined) return `needs "${name}"`;
  if (Array.isArray(issue.input) && issue.code === 'too_big')
    return `takes ${issue.maximum} values at most as ${name}, not ${issue.input.length}`;
  return `cannot take ${JSON.stringify(issue.input)} as ${name} (${issue.message})`;
}

function refusal(operation: Operation, problem: string): InputError {
  const names = [...Object.keys(operation.inputs), ...Object.keys(operation.parameters.shape)];
  return new InputError(`The operation ${operation.name} ${problem}.`, `It takes: ${names.join(', ')}.`);
}
