import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { operations } from '#operations';
import { outlineOf } from '../../apps/server/drafts/outline.js';
import { LibraryFiles } from '../../apps/server/library/tasks/library-files.js';
import { closing, loadHdf5 } from '../../packages/formats/sofa/hdf5.js';
import { withSofaFile } from '../../packages/formats/sofa/sofa-file.js';
import { scratchFolder } from '../support/cli.js';
import { clockwiseFiles, openLibrary, responseWav } from '../support/library.js';

test('an uploaded study reads no file of the server, and its tags and commands stay text', async () => {
  const library = await openLibrary();
  const [outside, marker] = ['outside.wav', 'marker'].map((name) => join(library.dataFolder, name));
  writeFileSync(outside, responseWav(0));
  const source = `title: !!js/function "require('fs').writeFileSync('${marker}', '')"
method: abchr
reference: ${outside}
condition: $$(touch ${marker})`;
  const { failure } = await library.job('jobs/check-study', { source });
  expect(failure.message).toContain('The library has no such entry');
  expect(JSON.stringify(outlineOf({ source, library: [], durationsS: new Map() }))).toContain(
    'no such entry',
  );
  expect(existsSync(marker)).toBe(false);

  const files = new LibraryFiles([]);
  for (const name of [
    outside,
    '../../../outside.wav',
    '..\\..\\..\\outside.wav',
    `file://${outside}`,
    '',
    '.',
  ])
    expect(() => files.locate(name)).toThrow('no such entry');
  // Parameters are not looked up in the library, so none may be a path.
  const parameters = operations.flatMap((operation) => Object.entries(operation.parameters.shape));
  expect(parameters.filter(([, schema]) => schema.meta()?.format === 'path')).toEqual([]);
});

test("an upload's name steers neither the disk, a header nor a zip file", async () => {
  const library = await openLibrary();
  const named = Object.entries(clockwiseFiles()).map(([name, bytes]) => [
    `../..\\"\r\nX-Planted: ${name}`,
    bytes,
  ]);
  const { entryId } = await library.add(Object.fromEntries(named), {
    path: 'größe; x=1',
    kind: 'dataset',
    isFolder: true,
  });
  const zip = await library.send('GET', `library/entries/${entryId}/download`);
  expect(zip.headers.get('content-disposition')).toMatch(/^attachment; filename="gr..e; x=1.zip"/);
  const names = Object.keys(unzipSync(new Uint8Array(await zip.arrayBuffer())));
  expect(names).toEqual(Array(5).fill(expect.stringMatching(/^_\._\.\.____X-Planted_ head_-?\d+\.wav$/)));

  const file = await library.send(
    'GET',
    `library/entries/${entryId}/download?file=${encodeURIComponent(names[0])}`,
  );
  expect([file.headers.get('content-type'), file.headers.get('x-planted')]).toEqual([
    'application/octet-stream',
    null,
  ]);
});

test('a SOFA file cannot take its data from another file', async () => {
  const hdf5 = await loadHdf5();
  const [other, linking] = ['other.h5', 'linking.sofa'].map((name) => join(scratchFolder(), name));
  closing(new hdf5.File(other, 'w'), (file) =>
    file.create_dataset({ name: 'Data.IR', data: Float64Array.of(7) }),
  );
  closing(new hdf5.File(linking, 'w'), (file) => file.create_external_link(other, '/Data.IR', 'Data.IR'));
  const read = (path) => withSofaFile(path, (sofa) => [...sofa.numbers('Data.IR')]);
  await expect(read(linking)).rejects.toThrow('keeps some of its data in other files');
  expect(await read(other)).toEqual([7]);
});
