import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encodeWav } from '#formats';
import { clockwiseFiles, filesIn, openLibrary, responseWav } from '../../../tests/support/library.js';
import { freePath } from './paths.js';

const GRID = { 'grid.csv': 'azimuth_deg,elevation_deg\n0,0\n' };

test('a folder becomes one set, whose mirrored angles are reported and change only on request', async () => {
  const library = await openLibrary();
  const sent = clockwiseFiles();
  const files = [];
  for (const [name, bytes] of Object.entries(sent))
    files.push({ uploadId: (await library.upload(name, bytes)).id, folder: 'rooms/Hörsaal' });
  const [proposal, ...others] = await library.post('library/proposals', { files });
  expect([proposal, others]).toMatchObject([{ path: 'rooms/Hörsaal', kind: 'dataset' }, []]);

  const job = await library.job('library/entries', { ...proposal, licence: 'CC0' });
  const entry = await library.entry(job);
  expect(entry).toMatchObject({ licence: 'CC0', facts: { measurements: 5, length: 12_000 } });
  expect(entry.options).toEqual({});
  expect(entry.cues.problem).toContain('mirrored');
  expect(entry.cues.fixes.map(({ options }) => options)).toEqual([{ clockwise: true }, { swapEars: true }]);

  await library.job(`library/entries/${entry.id}/reading`, { kind: 'dataset', options: { clockwise: true } });
  expect((await library.entry(job)).cues).toEqual({ confirmed: true, problem: null, fixes: [] });
  const zip = await library.send('GET', `library/entries/${entry.id}/download`);
  const stored = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  for (const [name, bytes] of Object.entries(sent)) expect(Buffer.compare(stored[name], bytes)).toBe(0);

  expect((await library.send('DELETE', `library/entries/${entry.id}`)).status).toBe(204);
  expect([...filesIn(library.dataFolder, 'library'), ...filesIn(library.dataFolder, 'scratch')]).toEqual([]);
});

test('an array is proposed with the grid beside it, also where that needs another name', async () => {
  const library = await openLibrary();
  await library.add(GRID, { path: 'grid.csv', kind: 'further' });
  const wavOf = (count) =>
    encodeWav({ sampleRateHz: 48_000, channels: Array(count).fill(new Float32Array(8)) });
  const files = [];
  for (const [name, bytes] of Object.entries({
    ...GRID,
    'sphere.wav': wavOf(6),
    'hall_brir.wav': wavOf(2),
    'choir.wav': wavOf(2),
    'seat.wav': responseWav(0),
  }))
    files.push({ uploadId: (await library.upload(name, bytes)).id });
  expect(await library.post('library/proposals', { files })).toMatchObject([
    { path: 'choir.wav', kind: 'signal' },
    { path: 'grid-2.csv', kind: 'further' },
    { path: 'hall_brir.wav', kind: 'dataset' },
    { path: 'seat.wav', kind: 'dataset' },
    { path: 'sphere.wav', kind: 'array', options: { grid: 'grid-2.csv' } },
  ]);
});

test('a file that cannot be read is named, and makes no entry', async () => {
  const library = await openLibrary();
  const job = await library.add({ 'hall.wav': 'not audio at all' }, { path: 'hall.wav', kind: 'dataset' });
  expect(job).toMatchObject({ state: 'failed', failure: { message: expect.stringMatching(/^hall\.wav: /) } });
  expect(await library.get('library/entries')).toEqual([]);
  expect(filesIn(library.dataFolder, 'library')).toEqual([]);
});

test('a name that leaves the library or is taken is refused', async () => {
  const library = await openLibrary();
  await library.add(GRID, { path: 'arrays/grid.csv', kind: 'further' });
  for (const [path, message] of [
    ['../grid.csv', 'expected a name'],
    ['/grid.csv', 'expected a name'],
    ['Arrays/Grid.csv', 'clashes with arrays/grid.csv'],
    ['arrays', 'clashes with arrays/grid.csv'],
  ])
    await expect(library.add(GRID, { path, kind: 'further' })).rejects.toThrow(message);
  expect(freePath('a/b.wav', ['A/b.wav', 'a/b-2.wav'])).toBe('a/b-3.wav');
});

test('a study names entries by path, reaches nothing else, and keeps them from being deleted or renamed', async () => {
  const library = await openLibrary();
  const { entryId } = await library.add({ 'a.wav': responseWav(0) }, { path: 'dry/a.wav', kind: 'signal' });
  const sourceWith = (file) => `title: Low-passed
method: abchr
factors: { cutoff: [3000, 6000] }
reference: { signal: ${file} }
condition: { signal: { lowpass: { signal: ${file}, cutoffHz: $cutoff } } }`;
  const { failure } = await library.job('jobs/check-study', { source: sourceWith('../a.wav') });
  expect(failure).toEqual({ line: 4, message: expect.stringContaining('Did you mean dry/a.wav?') });

  const { study } = await library.job('jobs/add-study', { source: sourceWith('dry/a.wav') });
  expect(await library.get('studies')).toMatchObject([{ id: study.id }]);
  for (const [method, body] of [['DELETE'], ['PATCH', { path: 'b.wav' }]]) {
    const refusal = await library.send(method, `library/entries/${entryId}`, body);
    expect([refusal.status, (await refusal.json()).message]).toEqual([
      409,
      expect.stringContaining('"Low-passed"'),
    ]);
  }
  expect(await library.entry({ entryId })).toMatchObject({ path: 'dry/a.wav', studies: [{ id: study.id }] });
});
