import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  visit,
  type YAMLError,
} from 'yaml';
import type { z } from 'zod';
import { InputError } from '#base';
import { MAX_CHARACTERS, MAX_DEPTH, parseBounded } from './bounded-yaml.js';

export type Scalar = string | number | boolean | null;

/** A YAML value that remembers its line, also after it has been substituted elsewhere. */
export interface Located {
  value: Scalar | Located[] | Map<string, Located>;
  line: number;
  /** The line of the key that holds it. */
  keyLine?: number;
}

/** Aliases can multiply a small file; real studies have a few hundred values. */
const MAX_VALUES = 200_000;

/** For other programs' files. With `onDuplicate`, a key may be repeated, and its last value counts. */
interface Leniency {
  schema?: 'failsafe';
  onDuplicate?(key: string, line: number): void;
}

export function parseLocated(text: string, { schema, onDuplicate }: Leniency = {}): Located {
  const lines = new LineCounter();
  const document = parseBounded(text, {
    lineCounter: lines,
    prettyErrors: false,
    stringKeys: true,
    ...(schema && { schema }),
  });
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const [error] = document.errors;
  if (error)
    throw syntaxError(error, text, Math.min(lineAt(error.pos[0]), text.trimEnd().split('\n').length));

  const targets = aliasTargets(document);
  let [values, characters] = [0, 0];
  function locate(node: unknown, outerLine: number, depth: number): Located {
    if (isScalar(node)) characters += String(node.value).length;
    if (++values > MAX_VALUES || characters > MAX_CHARACTERS || depth > MAX_DEPTH) {
      const most = `${MAX_VALUES} values, ${MAX_CHARACTERS} characters and ${MAX_DEPTH} levels`;
      const problem = `The file is too large or nested too deeply: the most is ${most}.`;
      throw fault({ line: outerLine }, problem, 'Check its aliases.');
    }
    if (isAlias(node)) {
      const target = targets.get(node);
      const line = node.range ? lineAt(node.range[0]) : outerLine;
      if (!target)
        throw fault({ line }, `Nothing is marked &${node.source}.`, 'Put text that starts with * in quotes.');
      return locate(target, line, depth + 1);
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return { value: null, line: outerLine };
    const line = node.range ? lineAt(node.range[0]) : outerLine;
    if (isScalar(node)) return { value: scalarOf(node.value), line };
    if (isSeq(node)) return { value: node.items.map((item) => locate(item, line, depth + 1)), line };
    const entries = node.items.map(({ key, value }): [string, Located] => {
      const keyLine = isScalar(key) && key.range ? lineAt(key.range[0]) : line;
      characters += String(key).length;
      return [String(key), { ...locate(value, keyLine, depth + 1), keyLine }];
    });
    const map = new Map(entries);
    if (!onDuplicate && map.size < entries.length) throw repeatedKey(entries);
    for (const [key, each] of entries) {
      const last = map.get(key) ?? each;
      if (last !== each) onDuplicate?.(key, last.keyLine ?? line);
    }
    return { value: map, line };
  }
  return locate(document.contents, 1, 0);
}

/** In one pass: `Alias.resolve` reads the whole document for each alias. */
function aliasTargets(document: Document): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

function repeatedKey(entries: [string, Located][]): InputError {
  const seen = new Set<string>();
  const [, second] = entries.find(([key]) => seen.size === seen.add(key).size) ?? entries[0];
  const problem = 'This is not valid YAML (Map keys must be unique).';
  return fault({ line: second.keyLine ?? second.line }, problem, 'Remove or rename one of the two keys.');
}

function scalarOf(value: unknown): Scalar {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  return String(value);
}

const PLAIN_SPACES = 'It holds no-break spaces, as copied from a web page. Type plain ones.';
const SYNTAX_REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Put a path with backslashes in single quotes.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that holds ": " in quotes.',
  MULTIPLE_DOCS: 'Keep one study in a file.',
};

function syntaxError(error: YAMLError, text: string, line: number): InputError {
  const near = text
    .split('\n')
    .slice(Math.max(0, line - 2), line)
    .join('\n');
  const remedy = /(^|[:-])\u00a0/m.test(near)
    ? PLAIN_SPACES
    : (SYNTAX_REMEDIES[error.code] ?? 'Check indentation, brackets and quotes here and just above.');
  return fault({ line }, `This is not valid YAML (${error.message}).`, remedy);
}

export function fault(at: { line: number }, problem: string, remedy: string): InputError {
  return new InputError(problem, remedy, { line: at.line });
}

export function plain({ value }: Located): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, each]) => [key, plain(each)]));
  return value;
}

export function child({ value }: Located, key: PropertyKey): Located | undefined {
  if (value instanceof Map) return value.get(String(key));
  return Array.isArray(value) ? value[Number(key)] : undefined;
}

export const entriesOf = (node: Located | undefined): [string, Located][] =>
  node?.value instanceof Map ? [...node.value] : [];

/** Checks a value against a schema; a failure names the line and the key. `name` is what the user calls the value. */
export function validate<S extends z.ZodType>(schema: S, node: Located, name: string): z.output<S> {
  const result = schema.safeParse(plain(node));
  if (result.success) return result.data;
  // A misspelt key also shows as a missing one; the misspelling is the more useful news.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  let nearest = node;
  let found = true;
  for (const key of issue.path) {
    const next: Located | undefined = found ? child(nearest, key) : undefined;
    found = next !== undefined;
    nearest = next ?? nearest;
  }
  const path = [name, ...issue.path.map(String)].filter(Boolean).join('.');
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys;
    const line = child(nearest, key)?.keyLine ?? nearest.line;
    const known = keysAt(schema, issue.path);
    const remedy = keyRemedy(key) ?? (known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'Remove it.');
    throw fault({ line }, `${path ? `"${path}"` : 'A study'} has no key "${key}".`, remedy);
  }
  const expected = issue.message.replace(/^(Invalid \w+|Too \w+): /, '').replace(/, received .*$/, '');
  if (!found) throw fault(nearest, `"${path}" is missing.`, `Add it (${expected}).`);
  const given = JSON.stringify(plain(nearest)).slice(0, 60);
  const remedy = /^"-?\d+,\d+"$/.test(given) ? DECIMAL_POINT : `Correct it (${expected}).`;
  throw fault(nearest, `"${path}" cannot be ${given}.`, remedy);
}

const DECIMAL_POINT = 'Write numbers with a decimal point, not a comma.';

/** For faults that the eye does not see in the file. */
function keyRemedy(key: string): string | undefined {
  if (key.includes('\u00a0')) return PLAIN_SPACES;
  return /^\d+$/.test(key) ? DECIMAL_POINT : undefined;
}

function keysAt(schema: z.core.$ZodType, path: PropertyKey[]): string[] {
  const { def } = schema._zod;
  if ('innerType' in def) return keysAt(def.innerType as z.core.$ZodType, path);
  if ('valueType' in def && path.length > 0) return keysAt(def.valueType as z.core.$ZodType, path.slice(1));
  if (def.type !== 'object') return [];
  const { shape } = def as z.core.$ZodObjectDef;
  if (path.length === 0) return Object.keys(shape);
  const inner = shape[String(path[0])];
  return inner ? keysAt(inner, path.slice(1)) : [];
}
