import { z } from 'zod';
import { type FileOptions, type InputDeclaration, type MaterialKind, materialKinds } from '#base';
import { child, fault, type Located, validate } from './located.js';

export type { MaterialKind };

/** What a study file needs to know of an operation. */
export interface OperationSchema {
  name: string;
  summary: string;
  inputs: Record<string, InputDeclaration>;
  parameters: z.ZodObject;
  shorthand?: string;
  output: string;
}

const file = z.string().min(1).describe('A path, relative to the study file.');
export const fileSchemaOf = (kind: MaterialKind) =>
  z.strictObject({ file, ...materialKinds[kind].options.shape });

/** `line` is where the study file asks for it. The other keys are the file options of its kind. */
export type FileRecipe = FileOptions<'dataset'> & { file: string; line: number; takesMono?: boolean };
export interface OperationRecipe {
  operation: string;
  /** By name; the items of a list as `name.1`, `name.2`. */
  inputs: Record<string, Recipe>;
  parameters: Record<string, unknown>;
  line: number;
}
export type Recipe = FileRecipe | OperationRecipe;

export const inputNameOf = (key: string): string => key.split('.')[0];

export interface SourceRecipe {
  signal: Recipe;
  dataset: Recipe | null;
}
export interface StimulusRecipe {
  sources: SourceRecipe[];
}

export interface RecipeContext {
  operations: readonly OperationSchema[];
  /** Given to every operation that takes a seed and has none of its own. */
  seed: number;
}

/** Equal for recipes that ask for the same thing, wherever they stand in the file. */
export function recipeKey(recipe: Recipe | StimulusRecipe): string {
  return JSON.stringify(recipe, (key, value: unknown) => (key === 'line' ? undefined : value));
}

const material = z.custom(
  (value) => value !== undefined && value !== null,
  'expected a file or an operation',
);
export const MAX_SOURCES = 8;
const list = z.array(material).min(1).max(MAX_SOURCES);
const sourceKeys = z.strictObject({ signal: material, dataset: z.unknown().optional() });

/** A path; one source; a signal's channels through `loudspeakers`, a dataset each; or a list of `sources`. */
export function readStimulus(node: Located, name: string, context: RecipeContext): StimulusRecipe {
  function itemsOf(key: string): Located[] {
    const items = child(node, key)?.value;
    return Array.isArray(items) ? items : [];
  }
  if (typeof node.value === 'string') return readDirect(node, context);
  if (child(node, 'sources')) {
    validate(z.strictObject({ sources: list }), node, name);
    return { sources: itemsOf('sources').map((each) => readSource(each, `${name}.sources`, context)) };
  }
  if (!child(node, 'loudspeakers')) return { sources: [readSource(node, name, context)] };

  const { loudspeakers } = validate(z.strictObject({ signal: material, loudspeakers: list }), node, name);
  const signal = readRecipe(child(node, 'signal') ?? node, 'signal', context);
  const sources = itemsOf('loudspeakers').map((dataset, i) => ({
    signal: {
      operation: 'channel',
      inputs: { signal },
      parameters: { number: i + 1, of: loudspeakers.length },
      line: signal.line,
    },
    dataset: readRecipe(dataset, 'dataset', context),
  }));
  return { sources };
}

/** A signal that sounds as it is. */
export const readDirect = (node: Located, context: RecipeContext): StimulusRecipe => ({
  sources: [{ signal: readRecipe(node, 'signal', context), dataset: null }],
});

function readSource(node: Located, name: string, context: RecipeContext): SourceRecipe {
  validate(sourceKeys, node, name);
  const signal = readRecipe(child(node, 'signal') ?? node, 'signal', context);
  const dataset = child(node, 'dataset');
  const direct = dataset === undefined || dataset.value === null;
  return { signal, dataset: direct ? null : readRecipe(dataset, 'dataset', context) };
}

function readRecipe(node: Located, kind: MaterialKind, context: RecipeContext): Recipe {
  const { value, line } = node;
  if (typeof value === 'string' && value !== '') return { file: value, line };
  if (value instanceof Map && value.has('file')) return { ...validate(fileSchemaOf(kind), node, kind), line };

  const fitting = context.operations.filter(({ output }) => output === kind);
  const { noun } = materialKinds[kind];
  const remedy =
    fitting.length === 0
      ? 'Give a path, or { file: PATH }.'
      : `Give a path, { file: PATH }, or one operation: ${fitting.map(({ name }) => name).join(', ')}.`;
  if (!(value instanceof Map) || value.size !== 1) throw fault(node, `This is not ${noun}.`, remedy);
  const [[name, given]] = value;
  const operation = fitting.find((each) => each.name === name);
  if (!operation) throw fault(node, `No operation "${name}" makes ${noun}.`, remedy);
  return readOperation(operation, given, context);
}

function readOperation(operation: OperationSchema, node: Located, context: RecipeContext): OperationRecipe {
  const line = node.keyLine ?? node.line;
  const given = argumentsOf(operation, node);
  if ('seed' in operation.parameters.shape && !given.has('seed'))
    given.set('seed', { value: context.seed, line });

  const declared = Object.entries(operation.inputs);
  const inputShape = Object.fromEntries(
    declared.map(([name, { optional }]) => [name, optional ? material.optional() : material]),
  );
  const schema = operation.parameters.safeExtend(inputShape);
  const checked = Object.entries(validate(schema, { value: given, line }, operation.name));

  const inputs: Record<string, Recipe> = {};
  for (const [name, { kind, many, takesMono }] of declared) {
    const input = given.get(name);
    if (!input) continue;
    (many && Array.isArray(input.value) ? input.value : [input]).forEach((item, i) => {
      const recipe = readRecipe(item, kind, context);
      inputs[many ? `${name}.${i + 1}` : name] =
        takesMono && 'file' in recipe ? { ...recipe, takesMono } : recipe;
    });
  }
  const parameters = Object.fromEntries(checked.filter(([name]) => !(name in operation.inputs)));
  return { operation: operation.name, inputs, parameters, line };
}

function argumentsOf(operation: OperationSchema, node: Located): Map<string, Located> {
  if (node.value instanceof Map) return new Map(node.value);
  if (node.value === null) return new Map();
  if (operation.shorthand) return new Map([[operation.shorthand, node]]);
  const keys = [...Object.keys(operation.inputs), ...Object.keys(operation.parameters.shape)];
  throw fault(
    node,
    `"${operation.name}" takes named arguments.`,
    `Write { key: value } with: ${keys.join(', ')}.`,
  );
}
