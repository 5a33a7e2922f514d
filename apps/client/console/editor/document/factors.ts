import type { OperationForm } from '#study/protocol';
import type { Editor } from './editor.js';
import { freeName, isPlain, keysOf, type Path, stemOf, type Value, valueAt } from './value.js';

/** A kind of material, or a whole stimulus. */
export const STIMULUS = 'stimulus';
const KINDS: Record<string, string | undefined> = {
  signal: 'signal',
  dataset: 'dataset',
  loudspeakers: 'dataset',
  reference: STIMULUS,
  condition: STIMULUS,
};
const USERS = ['reference', 'condition', 'factors'];
/** The keys of the design and of methods whose values are factors' names. */
const NAMING = [
  ['blocks', 'by'],
  ['subset', 'of'],
  ['adaptive', 'along'],
];

export const isVariable = (value: unknown): value is string =>
  typeof value === 'string' && /^\$[^$]/.test(value);

/** What the place of each variable of a part takes, such as `dataset` for `$room.brirs`. */
export function variableKinds(part: Value | undefined, operations: OperationForm[]): Map<string, string> {
  const kinds = new Map<string, string>();
  function walk(value: Value | undefined, kind?: string, operation?: OperationForm): void {
    if (isVariable(value) && kind) kinds.set(value, kind);
    if (Array.isArray(value)) for (const each of value) walk(each, kind);
    if (!(value instanceof Map)) return;
    for (const [key, each] of value) {
      const input = operation?.inputs.find(({ name }) => name === key);
      const inner = operation ? undefined : operations.find(({ name }) => name === key);
      walk(each, operation ? input?.kind : key === 'file' ? kind : KINDS[key], inner);
    }
  }
  for (const key of USERS) walk(valueAt(part, [key]), KINDS[key]);
  return kinds;
}

export function operationIn(
  value: Value | undefined,
  operations: OperationForm[],
): OperationForm | undefined {
  const keys = keysOf(value);
  return keys.length === 1 ? operations.find(({ name }) => name === keys[0]) : undefined;
}

/** Whether a level holds named values, each of which is a variable of its own. */
export const isRecord = (value: Value | undefined, operations: OperationForm[]): boolean =>
  value instanceof Map && !value.has('file') && !operationIn(value, operations);

/** Each variable that a part's factors offer, with its value at the first level. */
export function variablesOf(part: Value | undefined, operations: OperationForm[]): [string, Value][] {
  function within(name: string, value: Value): [string, Value][] {
    if (!(value instanceof Map) || !isRecord(value, operations)) return [[name, value]];
    return [...value].flatMap(([key, each]) => within(`${name}.${key}`, each));
  }
  const factors = valueAt(part, ['factors']);
  return keysOf(factors).flatMap((name) => {
    const levels = valueAt(factors, [name]);
    const [first = null] = isPlain(levels) || levels === undefined ? [] : levels.values();
    return within(`$${name}`, first);
  });
}

/** Also wherever the factor is used or named. */
export function renameFactor(editor: Editor, part: Path, from: string, to: string): void {
  editor.rename([...part, 'factors', from], to);
  const inVariable = (text: string) =>
    isVariable(text)
      ? text
          .split('.')
          .map((step) => (step === `$${from}` ? `$${to}` : step))
          .join('.')
      : text;
  for (const key of USERS) editor.rewrite([...part, key], inVariable);
  const method = String(editor.read([...part, 'method']));
  const places = [...NAMING, [method, 'trialFactors']].map((keys) => [...part, ...keys]);
  for (const path of [...places, ['groups', 'by']])
    editor.rewrite(path, (text) => (text === from ? to : text));
}

/** Returns its name, which has a number if `stem` is taken. */
export function addFactor(
  editor: Editor,
  part: Path,
  stem: string,
  levels: Value[] | Map<string, unknown>,
): string {
  const name = freeName(stem, keysOf(editor.read([...part, 'factors'])));
  const path = [...part, 'factors', name];
  if (Array.isArray(levels)) editor.set(path, levels);
  else for (const [level, value] of levels) editor.set([...path, level], value);
  return name;
}

const PLACEHOLDER = /^(level\d*|simulated)$/;

/** A level that was named after its old value takes the name of its new file, or results would name the wrong sound. */
export function nameAfterFile(editor: Editor, level: Path, old: Value | undefined, file: string): void {
  const name = String(level.at(-1));
  const namesOf = (value: Value | undefined): string[] =>
    value instanceof Map
      ? [...value.values()].flatMap(namesOf)
      : typeof value === 'string'
        ? [stemOf(value)]
        : [];
  if (isVariable(file) || !(PLACEHOLDER.test(name) || namesOf(old).includes(name))) return;
  const others = keysOf(editor.read(level.slice(0, -1))).filter((each) => each !== name);
  editor.rename(level, freeName(stemOf(file), others));
}
