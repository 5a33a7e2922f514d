import { Document, isScalar, visit } from 'yaml';
import type { Located, Scalar } from '../file/located.js';

/** A value of the study, with the line of the config that it comes from. */
export class Traced {
  constructor(
    public value: Value,
    readonly line: number,
  ) {}
}
/** Names that an author has chosen are keys of a Map, because an object would sort those that look like numbers. */
export type Value = Scalar | undefined | Traced | Value[] | Map<string, Value> | { [key: string]: Value };

/** As the study's reader takes it, which then names the config's lines in its messages. */
export function locatedOf(value: Value, line = 1): Located {
  if (value instanceof Traced) return locatedOf(value.value, value.line);
  if (value === undefined || value === null || typeof value !== 'object')
    return { value: value ?? null, line };
  if (Array.isArray(value)) return { value: value.map((each) => locatedOf(each, line)), line };
  const entries = (value instanceof Map ? [...value] : Object.entries(value)).filter(
    ([, each]) => each !== undefined,
  );
  return { value: new Map(entries.map(([key, each]) => [key, locatedOf(each, line)])), line };
}

function bare({ value }: Located): unknown {
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, bare(each)]));
  return Array.isArray(value) ? value.map(bare) : value;
}

const COMMENT_WIDTH = 110;
const FLOW_WIDTH = 80;

export function yamlOf(study: Located, comments: string[]): string {
  const document = new Document(bare(study));
  const wrapped = new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?=\\s|$)|\\S+`, 'g');
  document.commentBefore = comments
    .flatMap((each) =>
      (each.replace(/[\s\p{Cc}]+/gu, ' ').match(wrapped) ?? []).map(
        (line, i) => (i === 0 ? ' ' : '   ') + line,
      ),
    )
    .join('\n');
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && JSON.stringify(list).length < FLOW_WIDTH;
    },
    Map(_, map) {
      map.flow = map.has('value') && map.has('label');
    },
  });
  return document.toString({ lineWidth: 0, blockQuote: 'literal' });
}

/** Hands out names, each once. Case is ignored, as it is by many file systems. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: string[] = []) {
    this.taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  take(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name.toLowerCase()); number++) name = `${wanted}-${number}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** A name that a study file takes for a page or a question. */
export function identifier(text: string, noun: string): string {
  const name = text.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^-+|-+$/g, '');
  return /^\p{L}/u.test(name) ? name : [noun, name].filter(Boolean).join('-');
}
