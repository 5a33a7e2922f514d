import { withSignalSource, writeSignalBlocks } from '#formats';
import { type Material, type Operation, type OperationContext, parametersOf } from '#operations';
import { handlerOf } from '#operations/files';
import { type Outcome, warn } from '../command.js';
import { figuresOutcome, writtenOutcome } from './outcome.js';

interface Request {
  /** Of the first input. */
  path: string;
  others: Record<string, Material[]>;
  settings: Record<string, unknown>;
  output?: string;
}

/** Runs an operation that can, from file to file. */
export function runInBlocks(
  operation: Operation,
  { path, others, settings, output }: Request,
  context: OperationContext,
): Promise<Outcome> {
  const inputs = Object.fromEntries(
    Object.entries(others).map(([name, items]) => [name, operation.inputs[name].many ? items : items[0]]),
  );
  const parameters = parametersOf(operation, settings);
  return withSignalSource(
    path,
    async (source) => {
      const result = operation.runInBlocks?.(source, inputs, parameters, context);
      if (!result) throw new Error(`${operation.name} does not run in blocks.`);
      if ('tables' in result) {
        if (output) await handlerOf('figures').write?.(output, result, warn);
        return figuresOutcome(result, output);
      }
      await writeSignalBlocks(String(output), result);
      const summary = {
        kind: 'signal',
        sampleRateHz: result.sampleRateHz,
        length: result.frames,
        channels: result.channelCount,
      };
      return writtenOutcome(String(output), summary, settings, undefined);
    },
    warn,
  );
}
