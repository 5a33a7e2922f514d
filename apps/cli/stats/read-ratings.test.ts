import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { departures, expectedOf } from '../../../packages/stats/testing/tables.js';
import { scratchFolder } from '../../../tests/support/cli.js';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { runStats } from './run.js';
import { schema } from './values.js';

const statsOf = async (csv, flags = {}) =>
  (await runStats(schema.parse({ csv, exclude: true, resamples: '0', ...flags }))).json;
function saved(content) {
  const path = join(scratchFolder(), 'table.csv');
  writeFileSync(path, content);
  return path;
}
const textOf = (rows, delimiter = ',') => rows.map((cells) => cells.join(delimiter)).join('\n');
const notesOf = (statistics) => statistics.notes.join('\n');

const CELLS = [
  ['groß', 'dry_a'],
  ['groß', 'wet'],
  ['low pass', 'dry_a'],
  ['low pass', 'wet'],
];
const GRADES = { L1: [4.5, 4, 2, 1.5], L2: [5, 3.5, 2.25, 2], L3: [4, 4.5, 1, 2.5], L4: [4.75, 4, 3, 1] };
const HEADER = ['participant', 'system', 'item', 'rating'];
const BODY = Object.entries(GRADES).flatMap(([listener, own]) =>
  CELLS.map((levels, i) => [listener, ...levels, own[i]]),
);
const within = 'system,item';

/** Twice the differences between the systems are 5, 4.25, 5 and 4.75: mean 4.75, variance 0.125. */
const CLEAN = [4, ['groß', 'low pass'], ['dry_a', 'wet'], expect.closeTo((4 * 4.75 ** 2) / 0.125, 8)];
const gist = ({ participants, levels, anova }) => [participants, ...Object.values(levels), anova[0].F];

describe('a long table', () => {
  const german = textOf([['Hörversuch; Mai'], [], HEADER, [], ...BODY], ';')
    .replaceAll('.', ',')
    .replaceAll('\n', '\r\n');
  const mistyped = (cell) => ` ${String(cell).toUpperCase().replace(' ', '  ').replace('L', 'l')} `;
  const sloppy = BODY.map((cells, i) => (i % 5 ? cells : cells.map(mistyped)));

  it.each([
    ['Windows-1252 with decimal commas and a title', iconv.encode(german, 'windows-1252')],
    ['UTF-16', iconv.encode(german, 'utf-16le', { addBOM: true })],
    ['quoted cells', textOf([HEADER, ...BODY].map((cells) => cells.map((cell) => `"${cell}"`)))],
    [
      'other letter case and stray spaces',
      textOf([[' Participant', 'SYSTEM ', 'Item', 'Rating'], ...sloppy]),
    ],
    ['two files joined', textOf([HEADER, ...BODY.slice(0, 8), HEADER, ...BODY.slice(8)])],
  ])('is read in %s', async (_, content) =>
    expect(gist(await statsOf(saved(content), { within }))).toEqual(CLEAN),
  );

  it('is found among the sheets of a workbook', async () => {
    const sheets = [
      { sheet: 'About', data: [['Notes']] },
      { sheet: 'Data', data: [['May'], [], HEADER, ...BODY] },
    ];
    const path = saved(await writeWorkbook(sheets).toBuffer());
    expect(gist(await statsOf(path, { within }))).toEqual(CLEAN);
    await expect(statsOf(path, { within, sheet: 'Raw' })).rejects.toThrow(/no sheet "Raw".*"About", "Data"/);
    await expect(statsOf(saved(readFileSync(path).subarray(0, 900)), { within })).rejects.toThrow(/damaged/);
  });

  it('keeps apart names that every listener has in both spellings', async () => {
    const rows = ['L1', 'L2'].flatMap((listener) => ['a', 'A', 'b'].map((level, i) => [listener, level, i]));
    const path = (body) => saved(textOf([['participant', 'x', 'rating'], ...body]));
    expect((await statsOf(path(rows), { within: 'x' })).levels.x).toEqual(['A', 'a', 'b']);
    await expect(statsOf(path(rows.slice(1)), { within: 'x' })).rejects.toThrow(/"A" and "a".*--exact-names/);
  });
});

describe('a wide table', () => {
  const wide = (separator) => [
    ['participant', 'age', ...CELLS.map((levels) => levels.join(separator)), 'Mean'],
    ...Object.entries(GRADES).map(([listener, own]) => [listener, 30, ...own, 3]),
    ['Mean', 30, 1, 2, 3, 4, 3],
  ];

  it.each(['.', '_'])('has its levels split at "%s", and says what it passes over', async (separator) => {
    const statistics = await statsOf(saved(textOf(wide(separator))), { within });
    expect(gist(statistics)).toEqual(CLEAN);
    expect(notesOf(statistics)).toMatch(/Not read as ratings: "age" and "Mean".*\n.*line 6/);
  });

  it('may have a row for each item', async () => {
    const rows = Object.entries(GRADES).flatMap(([listener, own]) =>
      [0, 1].map((i) => [listener, CELLS[i][1], own[i], own[i + 2], 7]),
    );
    const path = saved(textOf([['participant', 'item', 'groß', 'low pass', 'minutes'], ...rows]));
    expect(gist(await statsOf(path, { within, columns: 'groß..low pass' }))).toEqual(CLEAN);
  });

  it('is refused for a mistyped rating, or names that do not split', async () => {
    await expect(statsOf(saved(textOf(wide('.')).replace('2.25', '2.2S')), { within })).rejects.toThrow(
      /:3: "2.2S"/,
    );
    await expect(statsOf(saved(textOf(wide('+'))), { within })).rejects.toThrow(/--separator/);
  });
});

describe("webMUSHRA's results", () => {
  it('give difference grades and sessions where the file names no listener', async () => {
    const header =
      'session_test_id,gender,trial_id,rating_reference,rating_non_reference,rating_reference_score,rating_non_reference_score,rating_time,choice_comment';
    const rows = BODY.map(([listener, system, item, grade]) => [
      't',
      listener === 'L4' ? 'f' : 'm',
      item,
      'reference',
      system,
      5,
      grade,
      900,
      '"so, so"',
    ]);
    const statistics = await statsOf(saved(textOf([[header], ...rows])));
    expect(gist(statistics)).toEqual(CLEAN);
    expect(statistics).toMatchObject({ kind: 'abchr', descriptives: [{ mean: -0.71875 }, {}] });
  });

  it('are screened by their own names, over pages that hold different stimuli', async () => {
    const rows = [0, 1, 2].flatMap((i) =>
      ['p', 'q'].flatMap((page) =>
        Object.entries({ reference: i ? 100 : 80, anchor70: 40, [`${page}1`]: 60 + i }).map((each) => [
          't',
          i,
          page,
          ...each,
        ]),
      ),
    );
    const statistics = await statsOf(
      saved(textOf([['session_test_id,session_uuid,trial_id,rating_stimulus,rating_score'], ...rows])),
    );
    expect(statistics).toMatchObject({
      design: { within: ['rating_stimulus'] },
      mushraScreening: { midAnchor: 'anchor70', itemFactors: ['trial_id'], excluded: ['0'] },
      anova: [{ df1: 3, df2: 3 }],
    });
  });
});

it("takes an export's groups, and its faults unless told otherwise", async () => {
  const rows = BODY.map(([listener, system, item, grade], i) => [
    listener,
    system,
    item,
    i < 8 ? 'young' : 'old',
    'condition',
    grade - 5,
    i ? '' : 'dropout',
  ]);
  const path = saved(textOf([['participant,system,item,group,role,rating,fault'], ...rows]));
  const statistics = await statsOf(path);
  expect(statistics).toMatchObject({
    participants: 4,
    design: { within: ['system', 'item'], between: ['group'] },
  });
  expect(notesOf(statistics)).toMatch(/despite a playback fault: 1 rating/);
  expect((await statsOf(path, { withoutFaults: true })).listeners.analysed).toEqual(['L2', 'L3', 'L4']);
});

it('hands on subsets and overrides, whatever their letter case', async () => {
  const statistics = await statsOf(saved(textOf([HEADER, ...BODY])), {
    within,
    subset: ['Item != WET'],
    drop: ['l4=left early'],
  });
  expect(statistics).toMatchObject({
    subset: { item: ['dry_a'] },
    overrides: [{ participant: 'L4', decision: 'exclude', reason: 'left early' }],
    pairwise: [{ meanDiff: 2.75 }],
  });
});

describeWithReferenceData('published files', () => {
  it.each([
    ['raw/ambisonics-coding.webmushra', {}],
    ['raw/fdn-reverb.webmushra', { reference: 'C1', ignore: ['trial_id=trial'] }],
    ['speech-codec.trials', { within: 'condition', averageOver: 'item', reference: 'Reference' }],
  ])('%s gives the results of its tidy form', async (file, flags) => {
    const { anova, descriptives, pairwise, friedman, mushraScreening } = expectedOf(
      file.replace(/^raw.|\..*/g, ''),
    );
    const { F, pGG } = anova.find(({ effect }) => effect === 'condition');
    const { excluded, listeners } = mushraScreening;
    const actual = await statsOf(referenceData('ratings', `${file}.csv`), { ...flags, exclude: false });
    const expected = {
      effect: { F, pGG },
      descriptives,
      pairwise,
      friedman,
      mushraScreening: { excluded, listeners },
    };
    expect(departures({ ...actual, effect: actual.anova[0] }, expected, 1e-8)).toEqual([]);
  });
});
