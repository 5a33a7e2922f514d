import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Random, unguardedCell } from '#base';
import { encodeCsv } from '#formats';
import { analyse } from '#stats';
import { auralab, scratchFolder } from '../../../../tests/support/cli.js';
import { findTool } from '../../../../tests/support/tools.js';
import { writeFolder } from '../../../cli/write-folder.js';
import { rScript } from './r-script.js';
import { openPanel, records } from './testing/panel.js';

const rscript = findTool('Rscript', 'Rscript.exe');

/** Runs the script from elsewhere and in the C locale. Returns the reader of its tables. */
async function runR(files, script = 'analysis.R', output = 'r-results') {
  const folder = join(scratchFolder(), 'my export');
  await writeFolder(folder, files);
  const env = { ...process.env, LC_ALL: 'C' };
  execFileSync(rscript, ['--vanilla', join(folder, script)], { env, stdio: 'pipe' });
  const pathOf = (name) => join(folder, output, `${name}.csv`);
  return { folder, table: (name) => (existsSync(pathOf(name)) ? records(readFileSync(pathOf(name))) : []) };
}

/** Every column of R's table but `labels` must equal the key of its name, to a relative 1e-6. */
function expectSame(fromR, ours, labels) {
  expect(fromR).toHaveLength(ours.length);
  for (const row of fromR) {
    const own = ours.find((each) => labels.every((key) => (each[key] ?? '') === unguardedCell(row[key])));
    expect([row, own]).toEqual([row, expect.anything()]);
    const differing = Object.keys(row).filter((key) => {
      if (labels.includes(key)) return false;
      if (row[key] === '' || own[key] === null) return row[key] !== '' || own[key] !== null;
      return !(Math.abs(row[key] - own[key]) <= 1e-6 * Math.abs(own[key]) + (key.startsWith('p') ? 0 : 1e-9));
    });
    expect(differing.map((key) => [key, row[key], own[key], row])).toEqual([]);
  }
}

const flat = (each) => ({
  ...each,
  ...each.levels,
  ci95Low: each.ci95?.[0] ?? null,
  ci95High: each.ci95?.[1] ?? null,
  shapiroP: each.shapiro?.p,
  wilcoxonP: each.wilcoxon?.p,
});
const without = (rows, column) => rows.map(({ [column]: _, ...rest }) => rest);

function expectAgreement({ table }, statistics) {
  const cell = ['role', ...statistics.design.within];
  const ofFactors = (pick) =>
    statistics.factors.flatMap((each) => pick(each).map((row) => ({ ...flat(row), factor: each.factor })));
  expectSame(table('anova'), statistics.anova, ['effect']);
  expectSame(table('cells'), statistics.cells.map(flat), cell);
  expectSame(
    without(table('descriptives'), 'shapiroP'),
    ofFactors((each) => each.descriptives),
    ['factor', 'level'],
  );
  expectSame(
    table('pairwise'),
    ofFactors((each) => each.pairs.tests),
    ['factor', 'a', 'b'],
  );
  const held = ofFactors((each) => each.heldFixed.tests).map((each) => ({
    ...each,
    at: Object.values(each.at).join(' / '),
  }));
  expectSame(without(table('heldFixed'), 'wilcoxonP'), held, ['factor', 'at', 'a', 'b']);
  const groups = statistics.groups.flatMap(({ factor, pairs }) =>
    pairs.tests.map((each) => ({ ...each, factor })),
  );
  expectSame(without(table('groups'), 'se'), groups, ['factor', 'a', 'b']);
  expectSame(table('equivalence'), statistics.equivalence?.tests ?? [], ['comparison']);
  expectSame(table('power'), statistics.power?.comparisons ?? [], ['comparison']);
  expectSame(without(table('friedman'), 'factor').slice(0, 1), [statistics.friedman], []);
  for (const name of ['againstZero', 'againstReference'])
    expectSame(without(table(name), 'wilcoxonP'), statistics[name]?.tests.map(flat) ?? [], cell);
}

const HOSTILE = ['=1+1', '-6 dB', '-6', "'@home", '+6', '"); stop("run"); # \\', 'NA', 'Größe, 🎧'];
const studyOf = (keys) => () => `title: '"); stop("title'
training: { trials: 0 }
factors:
  größe: ${JSON.stringify(Object.fromEntries(HOSTILE.map((level) => [level, 'secretone.wav'])))}
  if: { a: secretref.wav, B: secrettwo.wav }
reference: { signal: $if }
condition: { signal: $größe }
${keys}`;
const honest = ({ role, levels }, random) =>
  role.endsWith('reference') ? 0 : 0.15 + 0.05 * (HOSTILE.indexOf(levels.größe) + 1) + 0.3 * random.uniform();

describe.skipIf(!rscript)('the R script', () => {
  test('repeats a MUSHRA analysis without the screened and the unfinished listener', async () => {
    const panel = await openPanel(studyOf('method: mushra\nrepetitions: 2'));
    for (let i = 0; i < 9; i++) await panel.add(honest);
    await panel.add((_, random) => random.uniform());
    await panel.add(honest, { trials: 1 });
    const files = await panel.exported();
    const statistics = JSON.parse(files['statistics.json']);
    expect(statistics.listeners.leftOut.map(({ cause }) => cause)).toEqual(['screening', 'incomplete']);
    expect(statistics.anova).toHaveLength(3);
    const run = await runR(files);
    expectAgreement(run, statistics);

    const followUp = {
      subset: { größe: HOSTILE.slice(1, 6), if: ['B'] },
      equivalenceBound: 12,
      targetPower: 0.9,
    };
    const further = await panel.exported(1, { followUp });
    const recorded = JSON.parse(further['follow-up.json']);
    expect(recorded).toMatchObject({ options: followUp, statistics: { equivalence: { size: 15 } } });
    expectAgreement(await runR(further, 'follow-up.R', 'r-follow-up'), recorded.statistics);

    const again = JSON.parse((await auralab(['stats', join(run.folder, 'ratings.csv'), '--json'])).stdout);
    expect(again.levels.größe).toEqual(HOSTILE.toSorted());
    expect(again.anova).toEqual(statistics.anova);
  });

  test.each([1, 4])('repeats an ABC/HR analysis of a panel of %i', async (listeners) => {
    const panel = await openPanel(studyOf('method: abchr'));
    for (let i = 0; i < listeners; i++) await panel.add(honest);
    const files = await panel.exported();
    const statistics = JSON.parse(files['statistics.json']);
    expect(statistics.participants).toBe(listeners);
    expectAgreement(await runR(files), statistics);
  });

  test('gives type III sums of squares for unequal groups', async () => {
    const random = new Random('groups');
    const rows = Array.from({ length: 17 * 3 }, (_, i) => {
      const listener = Math.floor(i / 3);
      const levels = { room: `r${i % 3}`, team: `t${listener % 3}`, side: listener < 7 ? 'left' : 'right' };
      return { participant: `P${listener}`, role: 'condition', levels, rating: (i % 3) + random.normal() };
    });
    const design = { subject: 'participant', value: 'rating', within: ['room'], between: ['team', 'side'] };
    const statistics = analyse(
      { name: '', kind: 'other', synthetic: true, rows, ...design },
      { equivalenceBound: 1, targetPower: 0.8, plannedDifference: 0.5 },
    );
    const csv = encodeCsv(
      ['participant', 'room', 'team', 'side', 'role', 'rating'],
      rows.map(({ participant, levels, role, rating }) => [
        participant,
        ...Object.values(levels),
        role,
        rating,
      ]),
    );
    expect(statistics.anova).toHaveLength(7);
    expectAgreement(await runR({ 'ratings.csv': csv, 'analysis.R': rScript(statistics) }), statistics);
  });
});
