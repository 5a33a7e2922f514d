import { parse } from 'yaml';
import { isPlain, type Value, valueOf } from '../document/value.js';
import { inline } from '../document/writing.js';

/** How a value is typed in a field of one line. Lists go without their brackets. */
export type Typing = 'text' | 'number' | 'texts' | 'list' | 'yaml';

/** A value that is not what the field expects is shown as YAML, so that it cannot be mangled. */
export function typingFor(expected: Typing, value: Value | undefined): Typing {
  const isList = expected === 'texts' || expected === 'list';
  const fits = isList ? Array.isArray(value) && value.every(isPlain) : isPlain(value);
  return value === undefined || value === null || fits ? expected : 'yaml';
}

export function shown(value: unknown, typing: Typing): string {
  if (value === undefined || value === null) return '';
  if (typing === 'text') return String(value);
  return typing === 'texts' || typing === 'list' ? inline(value).slice(1, -1) : inline(value);
}

/** Undefined if the text is no such value. */
export function understood(text: string, typing: Typing): Value | undefined {
  if (typing === 'text') return text;
  if (typing === 'number') return valueOf(text.replace(/^\s*(-?\d+),(\d+)\s*$/, '$1.$2'));
  if (typing === 'yaml') return valueOf(text);
  const list = valueOf(`[${text}]`);
  return list !== undefined && typing === 'texts' ? parse(`[${text}]`, { schema: 'failsafe' }) : list;
}
