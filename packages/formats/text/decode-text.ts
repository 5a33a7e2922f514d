import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '#base';
import { formatOf } from '../files/file-kind.js';
import { withFile } from '../files/reading.js';
import { type Warn, warnAbout } from '../warn.js';
import { codePageOf } from './code-page.js';

const MAX_TEXT_BYTES = 2 ** 28;
const SAMPLE_BYTES = 2 ** 16;
const BYTE_ORDER_MARKS: [number[], string][] = [
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

export interface TextOptions {
  /** Hears when a code page had to be guessed. */
  warn?: Warn;
}

/** Text as editors and spreadsheets save it, without byte-order mark and with "\n" line ends. */
export function decodeText(bytes: Uint8Array, options: TextOptions = {}): string {
  const wide = wideEncoding(bytes);
  if (formatOf(bytes) === 'ZIP') throw notText('a workbook or an archive');
  if (!wide && bytes.includes(0)) throw notText('a binary file');
  const text = wide ? iconv.decode(bytes, wide) : decodeNarrow(bytes, options.warn);
  if (text.includes('\0')) throw notText('a binary file');
  return withoutFence(text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n'));
}

/** An example copied from a manual with its code fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text)?.[0];
  const end = opening && text.trimEnd().endsWith('\n```') ? text.lastIndexOf('```') : undefined;
  return end === undefined ? text : text.slice(opening?.length, end);
}

export function readText(path: string, options: TextOptions = {}): Promise<string> {
  return withFile(path, async ({ handle, size }) => {
    if (size > MAX_TEXT_BYTES)
      throw new InputError('It is over 256 MiB, too large for text.', 'Check the path.');
    return decodeText(await handle.readFile(), { warn: warnAbout(path, options.warn) });
  });
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows in the zero half of its digits, commas and line ends.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) <= Math.max(sample.length / 20, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const notText = (what: string): InputError =>
  new InputError(`This is ${what}, not text.`, 'Save it as plain text; a table as "CSV UTF-8".');

function decodeNarrow(bytes: Uint8Array, warn?: Warn): string {
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return text;
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  const whole = text.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (whole >= broken) {
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
    const remedy = 'Retype the broken letter, and save the file as UTF-8.';
    throw new InputError('The text mixes UTF-8 with another encoding.', remedy, { line });
  }
  const codePage = codePageOf(bytes);
  warn?.(`It is not UTF-8 and was read as ${codePage}. If letters look wrong, save it as UTF-8.`);
  return iconv.decode(bytes, codePage);
}
