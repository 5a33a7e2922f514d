import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { parseStudy, trialCount } from '#study';
import { prepareStudy, readStudyFile } from '../../apps/server/preparation/prepare-study.js';
import { auralab, scratchFolder } from '../support/cli.js';
import { describeWithReferenceData, referenceData } from '../support/reference-data.js';
import { writeWebRoot } from './web-root.js';

test('an imported study stands without its config, and has the same audio', async () => {
  const [{ root, config }, folder] = [writeWebRoot(), scratchFolder()];
  const before = await prepareStudy(await readStudyFile(config), join(folder, 'data'));
  const { code, stdout, stderr } = await auralab(['import', config, '-o', join(folder, 'out'), '--json']);
  expect(code).toBe(0);
  const { study, ...result } = JSON.parse(stdout);
  expect(result).toMatchObject({ trials: 3, leftOut: [{ type: 'spatial', id: 'where' }] });
  expect(stderr).toMatch(/padded .* 10 ms of silence: low in "noise", low in "small"\./);

  rmSync(root, { recursive: true });
  const after = await prepareStudy(await readStudyFile(study), join(folder, 'data'));
  expect([after.study, after.stimuli]).toEqual([before.study, before.stimuli]);
  expect(readFileSync(study, 'utf8')).toContain('low: audio/low/a.wav');
});

test('a missing file is named with its line, and nothing is written', async () => {
  const { root, config } = writeWebRoot();
  rmSync(join(root, 'configs/audio/high/a.wav'));
  const { code, stderr } = await auralab(['import', config, '-o', join(root, 'out')]);
  expect([code, existsSync(join(root, 'out'))]).toEqual([2, false]);
  expect(stderr).toContain('codecs.yaml:13: Audio is missing: configs/audio/high/a.wav.');
});

test('a config is rehearsed, and the ratings of all its parts stand in one table too', async () => {
  const { root, config } = writeWebRoot();
  const output = join(root, 'out');
  expect((await auralab(['rehearse', config, '--listeners', '2', '-o', output])).code).toBe(0);
  const rows = (...path) =>
    parse(readFileSync(join(output, ...path, 'ratings.csv')), { columns: true, bom: true });
  expect([rows('mushra').length, rows('abchr').length]).toEqual([2 * 4, 2 * 2]);
  expect(rows()).toEqual(['mushra', 'abchr'].flatMap((part) => rows(part).map((row) => ({ ...row, part }))));
});

describeWithReferenceData('webMUSHRA’s own configs', () => {
  test.each([
    ['default', 3],
    ['bs1116_noloop', 11],
    ['complete', 19],
  ])('%s has %i trials', async (name, trials) => {
    const { study, source } = await readStudyFile(referenceData('webmushra', `${name}.yaml`), {
      audio: false,
    });
    expect(trialCount(study)).toBe(trials);
    expect(parseStudy(source, name, []).study).toEqual(study);
  });
});
