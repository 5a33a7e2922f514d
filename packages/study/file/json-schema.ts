import { z } from 'zod';
import { methods } from '../methods/index.js';
import { crossedKeys, listedKeys } from './conditions.js';
import { keysWithParts, studyKeys } from './parse-study.js';
import { methodKeys } from './part.js';
import { fileSchemaOf, type MaterialKind, MAX_SOURCES, type OperationSchema } from './recipe.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const variable: JsonSchema = {
  type: 'string',
  pattern: '^\\$',
  description: 'The value of a factor: $room.brirs',
};
const reference = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
  });
  return rest;
}

/** Any value under `reference` and `condition` may be a factor's. */
function withVariables(schema: JsonSchema): JsonSchema {
  const properties = Object.entries(schema.properties ?? {}).map(([key, value]): [string, JsonSchema] => [
    key,
    typeof value === 'boolean' ? {} : { description: value.description, anyOf: [value, variable] },
  ]);
  return { ...schema, properties: Object.fromEntries(properties) };
}

function operationSchema({ name, summary, inputs, parameters, shorthand }: OperationSchema): JsonSchema {
  const named = withVariables(jsonSchemaOf(parameters));
  const properties = { ...named.properties };
  for (const [input, { kind, help, many }] of Object.entries(inputs)) {
    const list: JsonSchema[] = many ? [{ type: 'array', items: reference(kind) }] : [];
    properties[input] = { description: help, anyOf: [reference(kind), ...list] };
  }
  const bare = shorthand ? properties[shorthand] : undefined;
  const forms = [{ ...named, properties }, typeof bare === 'object' ? bare : variable];
  return {
    type: 'object',
    properties: { [name]: { description: summary, anyOf: forms } },
    required: [name],
    additionalProperties: false,
  };
}

const PART_FORMS = [{ required: ['method', 'condition'] }, { required: ['method', 'trials'] }];

function partSchema(): JsonSchema {
  const part = jsonSchemaOf(z.strictObject({ ...methodKeys, ...crossedKeys, ...listedKeys }).partial());
  return {
    ...part,
    properties: { ...part.properties, reference: reference('stimulus'), condition: reference('stimulus') },
  };
}

/** A JSON Schema of study files, for completion and help in editors. `check` remains the judge. */
export function studyJsonSchema(operations: readonly OperationSchema[]): JsonSchema {
  const material = (kind: MaterialKind): JsonSchema => ({
    anyOf: [
      { type: 'string' },
      withVariables(jsonSchemaOf(fileSchemaOf(kind))),
      ...operations.filter(({ output }) => output === kind).map(operationSchema),
    ],
  });
  const listOf = (items: JsonSchema): JsonSchema => ({
    anyOf: [{ type: 'array', items, maxItems: MAX_SOURCES }, variable],
  });
  const objectOf = (
    properties: Record<string, JsonSchema>,
    required = Object.keys(properties),
  ): JsonSchema => ({
    type: 'object',
    properties,
    required,
    additionalProperties: false,
  });
  const signal = reference('signal');
  const source = objectOf({ signal, dataset: { anyOf: [reference('dataset'), { type: 'null' }] } }, [
    'signal',
  ]);
  const stimuli = [
    source,
    objectOf({ signal, loudspeakers: listOf(reference('dataset')) }),
    objectOf({ sources: listOf(source) }),
  ];
  const taken = operations.flatMap(({ inputs }) => Object.values(inputs).map(({ kind }) => kind));
  const kinds = new Set<MaterialKind>(['signal', 'dataset', ...taken]);
  const part = partSchema();
  const root = jsonSchemaOf(z.strictObject({ ...studyKeys, ...keysWithParts }));
  const parts = {
    description: keysWithParts.parts.description,
    type: 'object',
    additionalProperties: reference('part'),
  } as const;
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Auralab study',
    ...root,
    properties: { ...part.properties, ...root.properties, parts },
    required: ['title'],
    anyOf: [{ required: ['parts'] }, ...PART_FORMS],
    definitions: {
      ...Object.fromEntries([...kinds].map((kind) => [kind, material(kind)])),
      stimulus: { anyOf: [...stimuli, { type: 'string' }] },
      part: { ...part, anyOf: PART_FORMS },
    },
  };
}

/** What forms are made from: the keys of a whole study, those of each part, and each method's own. */
export const settingsSchemas = () => ({
  study: jsonSchemaOf(z.strictObject(studyKeys)),
  part: jsonSchemaOf(z.strictObject(methodKeys)),
  methods: methods.map(({ name, label, settings }) => ({ name, label, settings: jsonSchemaOf(settings) })),
});
