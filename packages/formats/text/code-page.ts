import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';
const SAMPLE_BYTES = 2 ** 16;
/** The detector trusts no code page that it has seen in only a few letters. */
const LEAST_EVIDENCE_BYTES = 256;
/** Dashes, quotation marks, signs and umlauts, which do come in runs in Windows-1252. */
const WESTERN_IN_RUNS = /[\x80\x84\x85\x91-\x97\xa0«»°±·äöüÄÖÜß]/g;
/** In Shift JIS, whose second bytes often look like ASCII. */
const TWO_KANA = /(?:\x82[\x9f-\xf1]|\x83[@-\x96]){2}/;
/** Bytes that the code page lacks, accented Latin letters, or a capital inside a word. */
const MISREAD = /[\ufffd\p{Cc}\p{Co}À-ÖØ-öø-ž]|(?!\p{ASCII})\p{Ll}\p{Lu}/u;

/** Statistics tell scripts apart, but not the Latin code pages. `bytes` are not all ASCII. */
export function codePageOf(bytes: Uint8Array): string {
  const start = bytes.findIndex((byte) => byte > 127);
  const sample = Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES)).toString('latin1');
  if (isLatin(sample)) return WESTERN;
  // The English keys and the numbers around them would outweigh a few words.
  const words = sample.match(/(?:[\x80-\xff][@-~]?)+/g) ?? [];
  if (sample.length === SAMPLE_BYTES) words.pop();
  const line = `${words.join(' ')} `;
  const evidence = Buffer.from(line.repeat(Math.ceil(LEAST_EVIDENCE_BYTES / line.length)), 'latin1');
  // It may also know none of their syllables.
  const candidates = [...analyse(evidence).map(({ name }) => name), 'windows-1251'];
  const fits = (name: string): boolean =>
    !name.startsWith('UTF') && iconv.encodingExists(name) && !MISREAD.test(iconv.decode(evidence, name));
  return candidates.find(fits) ?? WESTERN;
}

/** Its special letters come singly, and those of other scripts in runs. `sample` has a character for each byte. */
function isLatin(sample: string): boolean {
  if (TWO_KANA.test(sample)) return false;
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  const hasRuns = count(/[\x80-\xff](?=[\x80-\xff]{2})/g) > count(/[\x80-\xff]/g) / 3;
  return !hasRuns || !/[\x80-\xff]{3}/.test(sample.replace(WESTERN_IN_RUNS, ''));
}
