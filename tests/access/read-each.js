// Run by limits.test.ts under a cap. Prints what becomes of each file of a folder.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '#base';
import { readSignal, readTable } from '#formats';
import { operations } from '#operations';
import { handlerOf } from '#operations/files';
import { parseStudy } from '#study';

const readers = {
  '.yaml': (path) => parseStudy(readFileSync(path, 'utf8'), 'study', operations),
  '.wav': readSignal,
  '.flac': readSignal,
  '.sofa': (path) => handlerOf('dataset').read(path, { warn() {} }),
  '.xlsx': readTable,
  '.csv': readTable,
  '.allocate': () => new Uint8Array(2 ** 30),
};

const outcomes = {};
for (const name of readdirSync(process.argv[2])) {
  try {
    await readers[extname(name)](join(process.argv[2], name));
    outcomes[name] = 'read';
  } catch (error) {
    outcomes[name] = error instanceof InputError ? error.message : `crashed: ${error}`;
  }
}
console.log(JSON.stringify(outcomes));
