import { z } from 'zod';

const propertySchema = z.looseObject({
  type: z.unknown().optional(),
  description: z.string().optional(),
  default: z.unknown().optional(),
  enum: z.array(z.unknown()).optional(),
  const: z.unknown().optional(),
  format: z.string().optional(),
  minimum: z.number().optional(),
  maximum: z.number().optional(),
  maxLength: z.number().optional(),
  items: z.unknown().optional(),
});
export type Property = z.infer<typeof propertySchema> & { name: string; required: boolean };

const objectSchema = z.object({
  properties: z.record(z.string(), propertySchema).default({}),
  required: z.array(z.string()).default([]),
});

/** Of a list's items. A tuple has none in common. */
export const itemOf = ({ items }: Property) => propertySchema.catch({}).parse(items);

/** What a form needs of an object's JSON Schema. */
export function propertiesOf(schema: unknown): Property[] {
  const { properties, required } = objectSchema.parse(schema);
  return Object.entries(properties).map(([name, each]) => ({
    ...each,
    name,
    required: required.includes(name),
  }));
}

/** A number or JSON where it is that, else the text itself, for the server to judge. */
function valueIn(text: string): unknown {
  // JSON knows neither "+30" nor ".5".
  if (/^\s*[-+]?\d*\.?\d+\s*$/.test(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text.trim();
  }
}

/** A list is typed with commas, as on the command line. */
export function parseTyped(text: string, { type }: Property): unknown {
  if (text.trim() === '') return undefined;
  if (type === 'string') return text;
  return type === 'array' && !text.trim().startsWith('[') ? text.split(',').map(valueIn) : valueIn(text);
}

export function typedText(value: unknown): string {
  if (Array.isArray(value) && value.every((each) => typeof each !== 'object')) return value.join(', ');
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}
