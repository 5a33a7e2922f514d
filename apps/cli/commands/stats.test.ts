import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { encodeCsv } from '#formats';
import { analyse } from '#stats';
import { departures, expectedOf, simulatedStudy } from '../../../packages/stats/testing/tables.js';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';

function saved(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'test.csv'), text);
  return { csv: join(folder, 'test.csv'), output: join(folder, 'out') };
}

it.each(['mushra', 'abchr'])("repeats an export's analysis from its ratings.csv: %s", async (kind) => {
  const table = simulatedStudy(kind, 5, { gain: ['-6 dB', '+0 dB'] });
  const { csv, output } = saved(
    encodeCsv(
      ['participant', ...table.within, 'role', 'rating', 'simulated'],
      table.rows.map(({ participant, levels, role, rating }) => [
        participant,
        ...table.within.map((factor) => levels[factor] ?? null),
        role,
        rating,
        'true',
      ]),
    ),
  );
  const { stdout } = await auralab(['stats', csv, '-o', output, '--json']);
  expect(departures(JSON.parse(stdout), analyse(table), 1e-12)).toEqual([]);
  expect(readFileSync(join(output, 'statistics.json'), 'utf8')).toBe(stdout);
  expect(readFileSync(join(output, 'report.html'), 'utf8')).toContain('Simulated listeners.');
});

it('prints the ANOVA and the notes of a table with decimal commas and a gap', async () => {
  // The differences are 1, 3, 1, 3, so F = t² = 12.
  const { csv } = saved('id;x;y\n1;a;1,5\n1;b;2,5\n2;a;2\n2;b;5\n3;a;3\n3;b;4\n4;a;4\n4;b;7\n5;a;1\n5;b;\n');
  const { stdout } = await auralab(['stats', csv, '--subject', 'id', '--within', 'x', '--value', 'y']);
  expect(stdout).toMatch(/4 of 5 listeners[^]*x +12\.00 +1, 3[^]*5 is left out/);
});

it.each([
  ['1,a,good', ['--within', 'x'], /test\.csv:3: "good" is not a number/],
  ['1,,3', ['--within', 'x'], /test\.csv:3: "x" is empty/],
  ['1,a,3', [], /--within is missing.*participant, x, rating/],
  ['1,a,3', ['--within', 'x,rating'], /"rating" is used twice/],
  ['1,a,3', ['--within', 'x', '--reference', 'c'], /test\.csv: The hidden reference "c"/],
  ['1,a,3', ['--within', 'x', '--mid-anchor', 'a'], /--reference/],
])('refuses %s with %j and writes nothing', async (line, flags, message) => {
  const { csv, output } = saved(`participant,x,rating\n1,b,2\n${line}\n`);
  const result = await auralab(['stats', csv, ...flags, '-o', output]);
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(existsSync(output)).toBe(false);
});

describeWithReferenceData('on reference data', () => {
  it.each([
    [
      'synthetic-3way',
      '--within condition,playback,item --reference reference --mid-anchor anchor70 --simulated',
    ],
    ['synthetic-abchr', '--within system,item --screen --simulated'],
    ['obrien-kaiser', '--within phase,hour --between treatment,gender'],
  ])('agrees with R on %s', async (name, flags) => {
    const csv = referenceData('ratings', `${name}.csv`);
    const { stdout } = await auralab(['stats', csv, ...flags.split(' '), '--no-exclude', '--json']);
    expect(departures(JSON.parse(stdout), expectedOf(name), 1e-8)).toEqual([]);
  });
});
