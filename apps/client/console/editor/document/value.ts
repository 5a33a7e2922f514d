import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseDocument,
  type ScalarTag,
  type Tags,
} from 'yaml';

export type Path = readonly (string | number)[];
export type Plain = string | number | boolean | null;
/** A map keeps its order, which an object would not for keys that look like numbers. */
export type Value = Plain | Value[] | Map<string, Value>;

/** Aliases can multiply a small text. */
const MAX_VALUES = 200_000;
const MAX_DEPTH = 64;

/** `007` and `1e3` stay as they were typed: as a key, their spelling is a level's name. */
const keepSpelling = (tags: Tags): Tags =>
  tags.map((tag) => {
    if (typeof tag === 'string' || tag.collection || !tag.test || !tag.stringify) return tag;
    const { stringify } = tag;
    return {
      ...tag,
      stringify: (node, ...rest) => node.source ?? stringify(node, ...rest),
    } satisfies ScalarTag;
  });

export const documentOf = (text: string): Document => parseDocument(text, { customTags: keepSpelling });

export const nameOf = (key: unknown): string => String(isScalar(key) ? (key.source ?? key.value) : key);

/** Undefined unless the text is valid YAML. Aliases are resolved. */
export function valueOf(text: string): Value | undefined {
  const document = documentOf(text);
  let count = 0;
  function read(node: unknown, depth: number): Value {
    if (++count > MAX_VALUES || depth > MAX_DEPTH) throw new RangeError('Too many aliases.');
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target) throw new RangeError('An alias has no anchor.');
      return read(target, depth + 1);
    }
    if (isSeq(node)) return node.items.map((item) => read(item, depth + 1));
    if (isMap(node))
      return new Map(node.items.map(({ key, value }) => [nameOf(key), read(value, depth + 1)]));
    const value = isScalar(node) ? node.value : null;
    return value === null || typeof value === 'number' || typeof value === 'boolean' ? value : String(value);
  }
  try {
    return document.errors.length === 0 ? read(document.contents, 0) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce<Value | undefined>((value, key) => {
    if (value instanceof Map) return value.get(String(key));
    return Array.isArray(value) ? value[Number(key)] : undefined;
  }, root);
}

export const isPlain = (value: unknown): value is Plain => value === null || typeof value !== 'object';
export const keysOf = (value: Value | undefined): string[] => (value instanceof Map ? [...value.keys()] : []);

/** `stem`, or else the first of `stem2`, `stem3`... that is free. */
export function freeName(stem: string, taken: string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}

/** A level's name for a library path. */
export const stemOf = (path: string): string =>
  path
    .replace(/\/$/, '')
    .replace(/^.*\//, '')
    .replace(/(.)\.[a-z]\w{1,3}$/i, '$1');
