import type { Option } from 'commander';
import { z } from 'zod';
import { InputError } from '#base';
import { framesOf, responseLength } from '#dsp';
import type { SetOptions } from '#formats';
import { type MaterialKind, type Materials, type Operation, operations, runOperation } from '#operations';
import { defineCommand, numberText, option, type Outcome, type Registration, warn } from '../command.js';
import { setFields, setOptions, toSetOptions } from '../set-options.js';

type Material = Materials[MaterialKind];

const DEFAULT_RATE_HZ = 48000;
const UNIT_SUFFIX = /(?<=[a-z])(Ms|Us|S|Hz|Deg|Db|M)$/;
const PROGRESS_EVERY_MS = 1000;

const outputPaths = {
  signal: z.string().regex(/\.wav$/i, 'a signal is written as .wav'),
  dataset: z.string().regex(/\.(sofa|wav)$/i, 'a set is written as .sofa or .wav'),
};
const rateText = numberText.pipe(z.int('expected a whole number').min(8000).max(192000));

/** One parameter or input on the command line. `key` is its name among commander's values. */
interface Flag {
  name: string;
  key: string;
  options: Option[];
  schema: z.ZodType;
}

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function parameterFlag(name: string, schema: z.ZodType): Flag {
  const key = name.replace(UNIT_SUFFIX, '');
  const flag = kebabCase(key);
  const { type, description, enum: choices, default: fallback } = z.toJSONSchema(schema, { io: 'input' });
  const help = fallback === undefined ? `${description}` : `${description} (default: ${String(fallback)})`;
  if (type === 'boolean') {
    return {
      name,
      key,
      schema,
      options: [option(`--${flag}`, help), option(`--no-${flag}`, `turn --${flag} off`)],
    };
  }
  const numeric = type === 'number' || type === 'integer';
  const value = choices?.join('|') ?? (name.slice(key.length).toLowerCase() || (numeric ? 'n' : 'text'));
  // What is no number stays text, for the parameter's own schema to refuse.
  const read = (text: unknown): unknown => (numeric ? (numberText.safeParse(text).data ?? text) : text);
  return {
    name,
    key,
    schema: z.unknown().optional().transform(read).pipe(schema),
    options: [option(`--${flag} <${value}>`, help)],
  };
}

function inputFlag(name: string, { kind, help, optional }: Operation['inputs'][string]): Flag {
  const options = [option(`--${kebabCase(name)} <${kind === 'signal' ? 'wav' : 'set'}>`, help)];
  return { name, key: name, options, schema: optional ? z.string().optional() : z.string() };
}

function operationCommand(operation: Operation): Registration {
  const inputs = Object.entries(operation.inputs).map(([name, input]) => inputFlag(name, input));
  const parameters = Object.entries(operation.parameters.shape).map(([name, schema]) =>
    parameterFlag(name, schema),
  );
  const flags = [...inputs, ...parameters];
  const shorthand = parameters.find(({ name }) => name === operation.shorthand);
  const readsSet = Object.values(operation.inputs).some(({ kind }) => kind === 'dataset');
  const common = z.object({
    ...setFields,
    rate: rateText.default(DEFAULT_RATE_HZ),
    output: outputPaths[operation.output],
  });
  return defineCommand({
    usage: shorthand ? `${operation.name} [${shorthand.key}]` : operation.name,
    summary: operation.summary,
    example: operation.example,
    options: [
      ...flags.flatMap(({ options }) => options),
      ...(readsSet ? setOptions() : []),
      ...(inputs.length === 0
        ? [option('--rate <hz>', `the sample rate (default: ${DEFAULT_RATE_HZ})`)]
        : []),
      option(
        '-o, --output <file>',
        `the ${operation.output === 'signal' ? 'WAV' : 'SOFA or WAV'} file to write`,
      ),
    ],
    schema: z.intersection(
      z.object(Object.fromEntries(flags.map(({ key, schema }) => [key, schema]))),
      common,
    ),
    async run(values) {
      const paths = inputs.flatMap(({ name }) =>
        values[name] === undefined ? [] : [[name, String(values[name])]],
      );
      const materials = await readInputs(operation, paths, toSetOptions(values));
      const settings = Object.fromEntries(parameters.map(({ name, key }) => [name, values[key]]));
      const context = { sampleRateHz: values.rate, warn, progress: progressPrinter(operation.name) };
      const result = naming(paths, () => runOperation(operation, materials, settings, context));
      await write(values.output, result);
      return outcome(values.output, result, settings);
    },
  });
}

async function readInputs(
  operation: Operation,
  paths: string[][],
  options: SetOptions,
): Promise<Record<string, Material>> {
  const { readBrirSet, readSignal } = await import('#formats');
  const materials: Record<string, Material> = {};
  for (const [name, path] of paths) {
    materials[name] = await (operation.inputs[name].kind === 'signal'
      ? readSignal(path)
      : readBrirSet(path, options));
  }
  return materials;
}

/** An operation sees no files, so a refusal learns here which one it is about. */
function naming(paths: string[][], run: () => Material): Material {
  try {
    return run();
  } catch (error) {
    throw error instanceof InputError && paths.length === 1 ? error.at({ file: paths[0][1] }) : error;
  }
}

async function write(path: string, result: Material): Promise<void> {
  const { writeBrirSet, writeSignal } = await import('#formats');
  await ('channels' in result ? writeSignal(path, result) : writeBrirSet(path, result, { warn }));
}

/** Says nothing during a short run. */
function progressPrinter(name: string): (share: number) => void {
  let lastMs = performance.now();
  return (share) => {
    if (share >= 1 || performance.now() - lastMs < PROGRESS_EVERY_MS) return;
    lastMs = performance.now();
    process.stderr.write(`${name}: ${Math.round(100 * share)} %\n`);
  };
}

function outcome(output: string, result: Material, parameters: Record<string, unknown>): Outcome {
  const sampleRate = result.sampleRateHz;
  const text = (count: number, noun: string, length: number): string =>
    `Wrote ${output}: ${count} ${noun}${count === 1 ? '' : 's'}, ${(length / sampleRate).toFixed(2)} s at ${sampleRate} Hz`;
  if ('channels' in result) {
    const [length, channels] = [framesOf(result), result.channels.length];
    const json = { output, kind: 'signal', sampleRate, length, channels, parameters };
    return { json, text: text(channels, 'channel', length) };
  }
  const { kind, simulated } = result;
  const [length, measurements] = [responseLength(result), result.orientations.length];
  return {
    json: { output, kind, sampleRate, length, channels: 2, measurements, simulated, parameters },
    text: text(measurements, 'orientation', length) + (simulated ? ', simulated' : ''),
  };
}

export const operationCommands: Registration[] = operations.map(operationCommand);
