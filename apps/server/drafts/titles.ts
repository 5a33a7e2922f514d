import { isNode, isScalar, stringify } from 'yaml';
import { InputError } from '#base';
import { parseBounded } from '#study';

const VERSION = / \(version (\d{1,6})\)$/;
/** Leaves room for a version within the 200 characters of a title. */
const MAX_STEM = 180;

/** A draft past the limits is still saved; its outline says what is wrong. */
function titleNode(source: string): unknown {
  try {
    return parseBounded(source).get('title', true);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function titleIn(source: string): string {
  const node = titleNode(source);
  const title = isScalar(node) && node.value;
  return typeof title === 'string' ? title.trim() : '';
}

const stemOf = (title: string): string => title.replace(VERSION, '').slice(0, MAX_STEM);

/** "Halls" becomes "Halls (version 2)", or one more than the highest among `taken`. */
export function nextVersionOf(title: string, taken: string[]): string {
  const versions = [title, ...taken]
    .filter((each) => stemOf(each) === stemOf(title))
    .map((each) => Number(VERSION.exec(each)?.[1] ?? 1));
  return `${stemOf(title)} (version ${Math.max(...versions) + 1})`;
}

/** Every other character stays. */
export function withTitle(source: string, title: string): string {
  const node = titleNode(source);
  if (!isNode(node) || !node.range) return source;
  const [start, end] = node.range;
  const written = stringify(title, { lineWidth: 0, blockQuote: false, defaultStringType: 'QUOTE_DOUBLE' });
  // A block of text includes the end of its last line.
  return (
    source.slice(0, start) + (source[end - 1] === '\n' ? written : written.trimEnd()) + source.slice(end)
  );
}
