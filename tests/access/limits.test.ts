import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encodeWav } from '#formats';
import { workbookOf } from '../../apps/server/results/export/archives.js';
import { closing, loadHdf5 } from '../../packages/formats/sofa/hdf5.js';
import { scratchFolder } from '../support/cli.js';
import { findTool } from '../support/tools.js';

const prlimit = findTool('prlimit');
/** For all the cases together. */
const CAPS = [`--data=${768 * 2 ** 20}`, '--cpu=30'];

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const head = 'title: T\nmethod: abchr\nreference: a.wav\n';
const levels = (count) => `[${range(count, (i) => i)}]`;

const STUDIES = {
  'deep brackets': ['['.repeat(200_000), 'nested too deeply'],
  'deep lists': [`${'- '.repeat(100_000)}x\ny`, 'nested too deeply'],
  'many words': [`a: [${'1,'.repeat(600_000)}]`, 'too large'],
  'many characters': [`a: ${'x'.repeat(2 ** 23)}`, 'too large'],
  'many keys': [
    `${range(20_000, (i) => `k${i}: 1\n`).join('')}k7: 1`,
    'study:20001: This is not valid YAML (Map keys',
  ],
  'aliases of aliases': [
    ['a0: &a0 x', ...range(10, (i) => `a${i + 1}: &a${i + 1} [${range(10, () => `*a${i}`)}]`)].join('\n'),
    'Check its aliases',
  ],
  'aliases of a long text': [
    `a: &a ${'x'.repeat(100_000)}\ntitle: [${'*a,'.repeat(10_000)}]`,
    'Check its aliases',
  ],
  'an alias within itself': ['a: &a [*a]', 'Check its aliases'],
  'variables of variables': [
    `${head}condition: $v10\nfactors:\n  v0: [x]\n${range(10, (i) => `  v${i + 1}: { a: [${range(10, () => `$v${i}`)}] }\n`).join('')}`,
    'the stimuli are too large',
  ],
  factors: [`${head}condition: b.wav\nfactors: { ${range(65, (i) => `f${i}: [x]`)} }`, '65 factors'],
  conditions: [
    `${head}condition: b.wav\nfactors: { ${range(9, (i) => `f${i}: ${levels(10)}`)} }`,
    '1000000000 conditions',
  ],
  parts: [
    `title: T\nparts:\n  p: &p { method: abchr, reference: a.wav, condition: b.wav, factors: { a: ${levels(100)}, b: ${levels(100)} } }\n${range(99, (i) => `  p${i}: *p\n`).join('')}`,
    '1000000 conditions',
  ],
  trials: [`${head}condition: b.wav\nrepetitions: 100\nfactors: { a: ${levels(101)} }`, '10100 trials'],
};

function wavWith(change) {
  const bytes = Buffer.from(encodeWav({ sampleRateHz: 48_000, channels: [new Float32Array(16)] }));
  change(bytes, (id) => bytes.indexOf(id) + 4);
  return bytes;
}

async function workbooks() {
  const files = unzipSync(await workbookOf([{ name: 'a', columns: [{ name: 'x' }], rows: [[1]] }]));
  const sheet = 'xl/worksheets/sheet1.xml';
  const moved = (column, row) =>
    zipSync({
      ...files,
      [sheet]: strToU8(
        strFromU8(files[sheet]).replace('r="A2"', `r="${column}${row}"`).replace('r="2"', `r="${row}"`),
      ),
    });
  const announcing = (size, packedBytes) => {
    const bytes = Buffer.from(zipSync({ ...files, 'last.xml': randomBytes(packedBytes) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };
  return {
    'a far cell.xlsx': [moved('XFD', 1_000_000), 'span 16384000000 cells'],
    'a far row.xlsx': [moved('A', 4e9), 'beyond what Excel has'],
    'a lying size.xlsx': [announcing(4e9, 10), 'damaged'],
    'a large entry.xlsx': [announcing(1e9, 2 ** 20), 'over 256 MiB'],
  };
}

/** Its Data.IR is announced as 16 GB, of which nothing is stored. */
async function writeHollowSofa(path) {
  const hdf5 = await loadHdf5();
  closing(new hdf5.File(path, 'w'), (file) => {
    file.create_attribute('SOFAConventions', 'SimpleFreeFieldHRIR');
    file.create_attribute('DataType', 'FIR');
    const layout = { shape: [1, 2, 1], maxshape: [null, 2, null], chunks: [1, 2, 1] };
    file.create_dataset({ name: 'Data.IR', data: new Float64Array(2), ...layout }).resize([1000, 2, 1e6]);
  });
}

test.skipIf(!prlimit)(
  'past a limit the refusal names it, within 768 MiB and 30 s for all cases',
  async () => {
    const cases = {
      ...Object.fromEntries(Object.entries(STUDIES).map(([name, each]) => [`${name}.yaml`, each])),
      ...(await workbooks()),
      'a lying size.wav': [
        wavWith((bytes, at) => bytes.writeUInt32LE(4e9, at('data'))),
        'announces 4000000000 bytes',
      ],
      'lying channels.wav': [
        wavWith((bytes, at) => bytes.writeUInt16LE(65_535, at('fmt ') + 6)),
        '65535 channels',
      ],
      'a rate.wav': [
        wavWith((bytes, at) => bytes.writeUInt32LE(4e9, at('fmt ') + 8)),
        'sample rate of 4000000000',
      ],
      'a lying length.flac': [
        Buffer.concat([Buffer.from('fLaC\x80\0\0\x22', 'latin1'), Buffer.alloc(34, 255)]),
        'held in memory',
      ],
      'hollow.sofa': ['', 'announces 2000000000 values'],
      'large.csv': ['a,b\n', 'over 256 MiB'],
      // The cap is real: it would have caught a reader that believed a header.
      'control.allocate': ['', 'crashed: RangeError'],
    };
    const folder = scratchFolder();
    for (const [name, [contents]] of Object.entries(cases)) writeFileSync(join(folder, name), contents);
    truncateSync(join(folder, 'large.csv'), 2 ** 28 + 1);
    await writeHollowSofa(join(folder, 'hollow.sofa'));

    const script = fileURLToPath(new URL('read-each.js', import.meta.url));
    const { stdout } = await promisify(execFile)(prlimit, [...CAPS, process.execPath, script, folder]);
    const wanted = Object.entries(cases).map(([name, [, message]]) => [
      name,
      expect.stringContaining(message),
    ]);
    expect(JSON.parse(stdout)).toEqual(Object.fromEntries(wanted));
  },
);
