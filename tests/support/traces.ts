import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';

const encodings = (text) => [
  Buffer.from(text),
  Buffer.from(text, 'utf16le'),
  Buffer.from(text, 'utf16le').swap16(),
];

/** Which of `texts` stand in some bytes, as UTF-8 or UTF-16. Archives are opened, those within archives too. */
export function tracesIn(name, contents, texts) {
  const bytes = Buffer.from(contents);
  const found = texts.filter((text) => encodings(text).some((each) => bytes.includes(each)));
  const inner = bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04')) ? unzipSync(bytes) : {};
  return [
    ...found.map((text) => `${name}: ${text}`),
    ...Object.entries(inner).flatMap(([entry, each]) => tracesIn(`${name}/${entry}`, each, texts)),
  ];
}

/** The same for every name and every byte under a folder. */
export function tracesUnder(folder, texts) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) => [
    ...tracesIn('a name', Buffer.from(name), texts),
    ...(statSync(join(folder, name)).isFile() ? tracesIn(name, readFileSync(join(folder, name)), texts) : []),
  ]);
}
