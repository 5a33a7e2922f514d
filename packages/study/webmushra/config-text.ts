import { isScalar } from 'yaml';
import { parseBounded } from '../file/bounded-yaml.js';
import { type Located, parseLocated } from '../file/located.js';

/** Every value stays text, so that the id 007 and the label 1.0 keep their digits. */
const AS_TEXT = { schema: 'failsafe' } as const;

const KEY_LINE = /^(\s*(?:-\s+)*)([\w-]+)[ \t]*:(?:[ \t]+(.*))?$/;
const TEXT_KEYS = /^(testname|id|name|content|popupContent|label|value|unforced)$/i;
const ALIAS = /^\*[\w-]+\s*(#.*)?$/;
/** YAML would take the rest of `<p style="color: #c00">` for a comment. */
const HASH_IN_TAG = /<[a-z][^<>]*\s#/i;

const indentOf = (line: string): number => line.search(/\S|$/);

/** webMUSHRA's parser takes unquoted text with ": " in it, and real configs rely on that. Lines keep their numbers. */
export function parseConfig(text: string, onDuplicate: (key: string, line: number) => void): Located {
  const lines = text.split(/\r\n?|\n/);
  for (let at = 0; at < lines.length; at++) {
    const [, lead, key, value = ''] = KEY_LINE.exec(lines[at]) ?? [];
    if (!key || !TEXT_KEYS.test(key) || ALIAS.test(value)) continue;
    const end = endOfValue(lines, at, lead.length, value);
    const below = lines.slice(at + 1, end);
    const isOutdented = below.some((line) => /^\s*[^\s#]/.test(line) && indentOf(line) <= lead.length);
    if ((isOutdented || !isReadWhole(value, below)) && !holdsNextKey(key, below)) {
      const words = [value, ...below].map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
      lines.fill('', at, end);
      lines[at] = `${lead}${key}: ${JSON.stringify(unquoted(words.join(' ')))}`;
    }
    at = end - 1;
  }
  return parseLocated(lines.join('\n'), { ...AS_TEXT, onDuplicate });
}

/** A value goes on over the lines that are indented further, and an open quote until it closes. */
function endOfValue(lines: string[], at: number, keyIndent: number, value: string): number {
  let end = at + 1;
  while (end < lines.length && (!lines[end].trim() || indentOf(lines[end]) > keyIndent)) end++;
  const [quote] = /^["']/.exec(value) ?? [];
  if (!quote || [value.slice(1), ...lines.slice(at + 1, end)].some((line) => line.includes(quote)))
    return end;
  const closing = lines.findIndex(
    (line, i) => i >= end && (line.includes(quote) || /^[\s-]*[a-z]\w*:(\s|$)/.test(line)),
  );
  return closing >= 0 && lines[closing].trimEnd().endsWith(quote) && !KEY_LINE.test(lines[closing])
    ? closing + 1
    : end;
}

function isReadWhole(value: string, below: string[]): boolean {
  const isPlain = !/^["'|>]/.test(value);
  if (isPlain && [value, ...below].some((line) => HASH_IN_TAG.test(line))) return false;
  const document = parseBounded([`text: ${value}`, ...below].join('\n'), AS_TEXT);
  const faults = document.errors.length + document.warnings.length;
  return faults === 0 && isScalar(document.get('text', true));
}

/** A key that is indented too far is a mistake to report. Read as text, its setting would be lost. */
function holdsNextKey(key: string, below: string[]): boolean {
  const isLong = /content$/i.test(key);
  return below.some((line) => {
    const [, , inner, value = ''] = KEY_LINE.exec(line) ?? [];
    return (
      inner !== undefined &&
      (!isLong ||
        /^([a-z]+[A-Z]\w*|type|stimul\w+|reference)$/.test(inner) ||
        /^(true|false)\s*$/.test(value))
    );
  });
}

const unquoted = (text: string): string => /^(["'])(.*)\1$/s.exec(text)?.[2] ?? text;
