import type { z } from 'zod';
import { InputError } from '#base';
import { peakOf } from '#dsp';
import type { MaterialKind, Materials, Operation, OperationContext } from './operation.js';

type Material = Materials[MaterialKind];

/** Checks inputs and parameters, fills in the defaults, runs, and refuses a result that is not finite. */
export function runOperation<O extends MaterialKind>(
  operation: Operation<Operation['inputs'], z.ZodObject, O>,
  inputs: Readonly<Record<string, Material | undefined>>,
  rawParameters: unknown,
  context: OperationContext,
): Materials[O] {
  const parsed = operation.parameters.safeParse(rawParameters ?? {}, { reportInput: true });
  if (!parsed.success) throw refusal(operation, describeIssue(parsed.error.issues[0]));
  const result = operation.run(checkedInputs(operation, inputs), parsed.data, context);
  if (!isFiniteThroughout(result)) {
    throw new InputError(
      `The result of ${operation.name} holds samples that are not finite.`,
      'Check its inputs for damaged or extremely large samples.',
    );
  }
  context.progress(1);
  return result;
}

function checkedInputs(
  operation: Operation,
  given: Readonly<Record<string, Material | undefined>>,
): Record<string, Material> {
  const inputs: Record<string, Material> = {};
  for (const [name, { kind, optional }] of Object.entries(operation.inputs)) {
    const input = given[name];
    if (input === undefined && optional) continue;
    if (input === undefined || kindOf(input) !== kind)
      throw refusal(operation, `needs a ${kind} as "${name}"`);
    inputs[name] = input;
  }
  return inputs;
}

const kindOf = (material: Material): MaterialKind => ('channels' in material ? 'signal' : 'dataset');

const isFiniteThroughout = (material: Material): boolean =>
  Number.isFinite(
    peakOf('channels' in material ? material.channels : [...material.own.flat(), ...material.sharedTail]),
  );

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return `has no parameter "${issue.keys[0]}"`;
  const name = issue.path.join('.') || 'its parameters';
  if (issue.input === undefined) return `needs "${name}"`;
  return `cannot take ${JSON.stringify(issue.input)} as ${name} (${issue.message})`;
}

function refusal(operation: Operation, problem: string): InputError {
  const names = [...Object.keys(operation.inputs), ...Object.keys(operation.parameters.shape)];
  return new InputError(`The operation ${operation.name} ${problem}.`, `It takes: ${names.join(', ')}.`);
}
