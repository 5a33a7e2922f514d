import { z } from 'zod';
import { InputError, type MaterialKind, materialKinds } from '#base';
import { type Material, type Operation, operations, runOperation } from '#operations';
import type { Figures } from '#stats';
import { defineCommand, numberText, option, type Registration, warn } from '../command.js';
import { flagFor } from '../operations/flags.js';
import { InputFlags } from '../operations/inputs.js';
import { figuresOutcome, progressPrinter, writtenOutcome } from '../operations/outcome.js';

const DEFAULT_RATE_HZ = 48000;
const rateText = numberText.pipe(z.int('expected a whole number').min(8000).max(192000));

const extensionsOf = (kind: MaterialKind): string =>
  materialKinds[kind].extensions.map((extension) => `.${extension}`).join(' or ');

function pathFor(kind: MaterialKind): z.ZodString {
  const ending = new RegExp(`\\.(${materialKinds[kind].extensions.join('|')})$`, 'i');
  return z.string().regex(ending, `the result is written as ${extensionsOf(kind)}`);
}

function operationCommand(operation: Operation): Registration {
  const inputs = new InputFlags(operation);
  const parameters = Object.entries(operation.parameters.shape).map(([name, schema]) =>
    flagFor(name, schema),
  );
  const flags = [...inputs.flags, ...parameters];
  const shorthand = parameters.find(({ name }) => name === operation.shorthand);
  const takesRate =
    !operation.keepsRate &&
    Object.values(operation.inputs).every(({ optional }) => optional) &&
    !flags.some(({ key }) => key === 'rate');
  const isWritten = operation.output !== 'figures';
  const files = z.object({
    output: isWritten ? pathFor(operation.output) : pathFor('figures').optional(),
    report: pathFor('figures').optional(),
  });
  const own = flags.map(({ key, schema }) => [key, schema] as const);
  return defineCommand({
    usage: [operation.name, ...inputs.usage, ...(shorthand ? [`[${shorthand.key}]`] : [])].join(' '),
    summary: operation.summary,
    example: operation.example,
    options: [
      ...flags.flatMap(({ options }) => options),
      ...(takesRate ? [option('--rate <hz>', `the sample rate (default: ${DEFAULT_RATE_HZ})`)] : []),
      option('-o, --output <file>', `the file to write: ${extensionsOf(operation.output)}`),
      ...(operation.reports
        ? [option('--report <file>', 'also write what was found: .html with plots, or .json')]
        : []),
    ],
    schema: z.intersection(
      z.object(Object.fromEntries([...own, ...(takesRate ? [['rate', rateText.optional()] as const] : [])])),
      files,
    ),
    async run(values) {
      const { handlerOf } = await import('#operations/files');
      const [first] = Object.keys(operation.inputs);
      const materials = await inputs.read(operation.runInBlocks ? { ...values, [first]: undefined } : values);
      const settings = Object.fromEntries(parameters.map(({ name, key }) => [name, values[key]]));
      let figures: Figures | undefined;
      const context = {
        sampleRateHz: Number(values.rate ?? DEFAULT_RATE_HZ),
        warn,
        progress: progressPrinter(operation.name),
        report: (found: Figures) => (figures = found),
      };
      if (operation.runInBlocks) {
        const { runInBlocks } = await import('../operations/in-blocks.js');
        const request = { path: String(values[first]), others: materials, settings, output: values.output };
        return runInBlocks(operation, request, context);
      }
      const result = naming(inputs.paths(values), () =>
        runOperation(operation, materials, settings, context),
      );
      const handler = handlerOf(operation.output);
      if (values.output) await handler.write?.(values.output, result, warn);
      if (values.report && figures) await handlerOf('figures').write?.(values.report, figures, warn);
      if ('tables' in result) return figuresOutcome(result, values.output);
      return writtenOutcome(String(values.output), handler.summarise(result), settings, figures);
    },
  });
}

/** An operation sees no files, so a refusal learns here which ones it is about. */
function naming(paths: string[], run: () => Material): Material {
  try {
    return run();
  } catch (error) {
    throw error instanceof InputError && paths.length > 0 ? error.at({ file: paths.join(', ') }) : error;
  }
}

export const operationCommands: Registration[] = operations.map(operationCommand);
