import { describe, expect, it } from 'vitest';
import { Random } from '#base';
import { analyse } from './index.js';
import { departures, oneWay, row, simulatedStudy, tableOf } from './testing/tables.js';

const notesOf = (statistics) => statistics.notes.join('\n');
const FOUR = [
  [1, 2],
  [2, 5],
  [3, 4],
  [4, 7],
];

describe('the ANOVA', () => {
  it('is the square of the paired t for two levels', () => {
    // Differences 1, 3, 1, 3: mean 2, variance 4/3, so t² = 12.
    const { anova, pairwise } = analyse(oneWay(FOUR));
    expect(anova[0]).toMatchObject({
      F: expect.closeTo(12, 10),
      df1: 1,
      df2: 3,
      partialEta2: expect.closeTo(0.8, 10),
    });
    expect(pairwise[0].t).toBeCloseTo(-Math.sqrt(12), 10);
    expect(pairwise[0].p).toBeCloseTo(anova[0].pGG, 10);
  });

  it('averages repetitions first', () => {
    const table = oneWay(FOUR);
    table.rows.push(row('L1', { x: 'a' }, 0), row('L1', { x: 'a' }, 2));
    expect(analyse(table).anova[0]).toMatchObject({ F: expect.closeTo(12, 10), df2: 3 });
  });

  it('is the square of the pooled t for two unequal groups', () => {
    // Means 2 and 6, pooled variance 4/3, so t² = 16 / (4/3 × 5/6).
    const rows = [1, 2, 3, 5, 7].map((rating, i) => row(`L${i}`, { group: i < 3 ? 'a' : 'b' }, rating));
    expect(analyse(tableOf([], rows, { between: ['group'] })).anova[0].F).toBeCloseTo(14.4, 10);
  });

  it('refuses a listener in two groups', () => {
    expect(() => analyse({ ...oneWay(FOUR), within: [], between: ['x'] })).toThrow(
      /"L1" has both "a" and "b"/,
    );
  });

  it('leaves out roles and factors with one level', () => {
    const table = simulatedStudy('mushra', 6, { room: ['hall'] });
    const all = analyse(table, { exclude: false });
    const rows = table.rows.filter((each) => each.role === 'condition');
    expect(all.anova).toEqual(analyse(tableOf(['mixingTime', 'coherence'], rows)).anova);
    expect(all.levels).toEqual({ mixingTime: ['160', '20', '80'], coherence: ['off', 'on'], room: ['hall'] });
    expect(notesOf(all)).toMatch(/single level: room/);
  });

  it('does not depend on the order of rows or levels', () => {
    const table = simulatedStudy('mushra', 6, { room: ['studio', 'hall'] });
    const shuffled = { ...table, levelOrder: undefined, rows: new Random(1).shuffled(table.rows) };
    expect(departures(analyse(shuffled), analyse(table), 1e-12)).toEqual([]);
  });
});

describe('tests against the hidden reference', () => {
  it('pair each stimulus with the reference of its own trials', () => {
    const rows = FOUR.flatMap(([a, b], i) => [
      row(`L${i}`, { room: 'hall' }, 95 + b, 'reference'),
      row(`L${i}`, { room: 'studio' }, 90, 'reference'),
      row(`L${i}`, { room: 'hall', constructor: 'late' }, 95 + a),
      row(`L${i}`, { room: 'studio', constructor: 'late' }, 80 + a),
      row(`L${i}`, { room: 'studio' }, 20 + a, 'anchor35'),
    ]);
    const { againstReference, mushraScreening } = analyse(
      tableOf(['constructor', 'room'], rows, { kind: 'mushra' }),
    );
    expect(againstReference.tests.map((test) => test.meanDiff)).toEqual([-2, -7.5, -67.5]);
    expect(againstReference.tests[0].t).toBeCloseTo(-Math.sqrt(12), 10);
    expect(mushraScreening.itemFactors).toEqual(['room']);
  });

  it('test difference grades against 0, also without any factor', () => {
    const rows = [-1, -3, -1, -3].map((grade, i) => row(`L${i}`, {}, grade));
    const statistics = analyse(tableOf([], rows, { kind: 'abchr' }));
    expect(statistics.againstZero.tests).toMatchObject([
      { meanDiff: -2, t: expect.closeTo(-Math.sqrt(12), 10) },
    ]);
    expect(notesOf(statistics)).toMatch(/no ANOVA: no factor/);
  });
});

describe('screening', () => {
  /** Twenty items; a listener is [references below 90, mid anchors above 90], both from the first item on. */
  const mushra = (listeners) =>
    tableOf(
      ['item'],
      listeners.flatMap(([low, high], i) =>
        Array.from({ length: 20 }, (_, item) => [
          row(`L${i}`, { item: `${item}` }, item < low ? 89 : 90, 'reference'),
          row(`L${i}`, { item: `${item}` }, item < high ? 91 : 90, 'anchor70'),
          row(`L${i}`, { item: `${item}` }, 50 + i),
        ]).flat(),
      ),
      { kind: 'mushra' },
    );

  it('excludes above 15 % and not at it, with the reason', () => {
    const statistics = analyse(
      mushra([
        [3, 0],
        [4, 0],
        [0, 4],
        [0, 0],
      ]),
    );
    expect(statistics.mushraScreening).toMatchObject({
      excludedByReference: ['L1'],
      excludedByMidAnchor: ['L2'],
    });
    expect(statistics.listeners.analysed).toEqual(['L0', 'L3']);
    expect(notesOf(statistics)).toMatch(/L2 is excluded .* mid anchor above 90 on 4 of 20 items/);
  });

  it('ignores an item whose mid anchor more than a quarter rate above 90', () => {
    const { mushraScreening } = analyse(
      mushra([
        [0, 1],
        [0, 4],
        [0, 0],
        [0, 0],
      ]),
    );
    expect(mushraScreening).toMatchObject({ ignoredItems: ['0'], excluded: [] });
  });

  it('analyses everyone rather than fewer than two', () => {
    const statistics = analyse(
      mushra([
        [4, 0],
        [0, 0],
      ]),
    );
    expect(statistics).toMatchObject({
      participants: 2,
      mushraScreening: { excluded: ['L0'], applied: false },
    });
    expect(notesOf(statistics)).toMatch(/fewer than two/);
  });

  it('counts each repetition as an item', () => {
    const { mushraScreening } = analyse(simulatedStudy('mushra', 4, { room: ['hall', 'studio'] }));
    expect(mushraScreening.listeners[0].items).toBe(4);
  });

  it('names the levels when the hidden reference is none of them', () => {
    expect(() => analyse(oneWay(FOUR), { referenceLevel: 'ref' })).toThrow(/"ref" is no level.*a and b/);
  });

  it('only reports in ABC/HR unless told to screen', () => {
    const table = oneWay(
      [
        [-2, -2.1, -1.9],
        [-1, -1, -1],
        [0.5, -0.5, 0],
        [0, 0, 0],
      ],
      { kind: 'abchr' },
    );
    expect(analyse(table)).toMatchObject({
      participants: 4,
      abchrScreening: { excluded: [], wouldExclude: ['L3', 'L4'] },
    });
    expect(analyse(table, { screenAbchr: true }).listeners.analysed).toEqual(['L1', 'L2']);
  });
});

describe('limits', () => {
  it('leaves out and names a listener with a missing cell', () => {
    const statistics = analyse(oneWay([...FOUR, [9, NaN]]));
    expect(statistics.anova[0].F).toBeCloseTo(12, 10);
    expect(notesOf(statistics)).toMatch(/1 row of L5\.\nL5 is left out.*1 of 2 conditions \(x b\)/);
  });

  it('uses the ratings that there are if nobody is complete', () => {
    const statistics = analyse(
      oneWay([
        [1, 2, NaN],
        [2, 5, NaN],
        [NaN, 3, 4],
      ]),
    );
    expect(statistics.descriptives.map((each) => each.n)).toEqual([2, 3, 1]);
    expect(statistics.pairwise[0]).toMatchObject({ n: 2, meanDiff: -2 });
    expect(notesOf(statistics)).toMatch(
      /no ANOVA: it needs at least two listeners who rated every condition/,
    );
  });

  it('takes rounding error for no variance', () => {
    const statistics = analyse(
      oneWay([
        [0.1, 0.3],
        [0.7, 0.9],
        [4.1, 4.3],
      ]),
    );
    expect(statistics).toMatchObject({
      anova: [{ F: null, p: null }],
      pairwise: [{ t: null, pHochberg: null }],
    });
    expect(notesOf(statistics)).toMatch(/no F test for x.*\n.*no t-test for x a against b/);
  });

  it.each([
    [[], /no ratings/],
    [[[1, 2]], /at least two listeners/],
  ])('explains too few listeners: %j', (ratings, note) => {
    const statistics = analyse(oneWay(ratings), { notes: ['First.'] });
    expect(statistics).toMatchObject({ anova: [], notes: ['First.', expect.stringMatching(note)] });
  });
});
