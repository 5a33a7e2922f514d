import type { Option } from 'commander';
import { z } from 'zod';
import { numberText, option } from '../command.js';

const UNIT_SUFFIX = /(?<=[a-z])(Ms|Us|S|Hz|Deg|Db|M|M2|M3)$/;

/** One parameter, input or file option on the command line. `key` is its name among commander's values. */
export interface Flag {
  name: string;
  key: string;
  options: Option[];
  schema: z.ZodType;
}

export const kebabCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** What is no number stays text, for the parameter's own schema to refuse. */
const asNumber = (text: unknown): unknown => numberText.safeParse(text).data ?? text;

/** The flag is the name without its unit. A list is typed with commas. */
export function flagFor(name: string, schema: z.ZodType, description?: string): Flag {
  const key = name.replace(UNIT_SUFFIX, '');
  const flag = kebabCase(key);
  const declared = z.toJSONSchema(schema, { io: 'input' });
  const fallback = declared.default === undefined ? '' : ` (default: ${String(declared.default)})`;
  const help = `${description ?? declared.description}${fallback}`;
  if (declared.type === 'boolean') {
    const on = option(`--${flag}`, help);
    const off = option(`--no-${flag}`, `turn --${flag} off`).hideHelp(declared.default === undefined);
    return { name, key, schema, options: [on, off] };
  }
  const isList = declared.type === 'array';
  const item =
    typeof declared.items === 'object' && !Array.isArray(declared.items) ? declared.items : declared;
  const numeric = (item.anyOf ?? [item]).some(({ type }) => type === 'number' || type === 'integer');
  const unit = name.slice(key.length).toLowerCase();
  const value = item.enum?.join('|') ?? (unit || (numeric ? 'n' : item.format === 'path' ? 'file' : 'text'));
  const readOne = (text: unknown): unknown => (numeric ? asNumber(text) : text);
  const read = (text: unknown): unknown =>
    isList && typeof text === 'string' ? text.split(',').map(readOne) : readOne(text);
  return {
    name,
    key,
    schema: z.unknown().optional().transform(read).pipe(schema),
    options: [option(`--${flag} <${value}${isList ? ',...' : ''}>`, help)],
  };
}
