import { describe, expect, it } from 'vitest';
import { Random } from '#base';
import { Resampler } from './inference/resampling.js';
import { analyse, analyseVariance } from './index.js';
import { crossed, departures, oneWay, row, simulatedStudy, tableOf } from './testing/tables.js';

const run = (table, options = {}) => analyse(table, { resamples: 0, ...options });
const notesOf = (statistics) => statistics.notes.join('\n');
const only = (table, isKept) => ({ ...table, rows: table.rows.filter(isKept) });

describe('overrides', () => {
  // P03 fails the screening.
  const table = simulatedStudy('mushra', 6);
  const anovaWithout = (...gone) =>
    run(
      only(table, ({ participant }) => !gone.includes(participant)),
      { exclude: false },
    ).anova;

  it('decide who is analysed, and leave the verdicts of the rule as they are', () => {
    const overrides = [
      { participant: 'P03', decision: 'include', reason: 'slider stuck' },
      { participant: 'P05', decision: 'exclude', reason: 'had a cold' },
    ];
    const statistics = run(table, { overrides });
    expect(statistics).toMatchObject({
      overrides,
      anova: anovaWithout('P05'),
      mushraScreening: { excluded: ['P03'] },
    });
    expect(notesOf(statistics)).toMatch(
      /exempted P03.*"slider stuck".*hidden reference below 90.*\n.*excluded P05.*"had a cold"/,
    );
  });

  it('come with the results of the other panel', () => {
    expect(run(table)).toMatchObject({
      anova: anovaWithout('P03'),
      withExcluded: { anova: anovaWithout() },
      withoutExcluded: null,
    });
    expect(run(table, { exclude: false })).toMatchObject({
      withExcluded: null,
      withoutExcluded: { anova: anovaWithout('P03') },
    });
  });

  it('must name a listener', () => {
    expect(() => run(table, { overrides: [{ participant: 'P3', decision: 'exclude' }] })).toThrow(
      /no listener "P3"/,
    );
  });
});

describe('ABC/HR screening', () => {
  // All hear a; L3 alone does not hear b; nobody hears c.
  const rows = ['L1', 'L2', 'L3'].flatMap((listener) =>
    [-0.2, -0.1, 0, 0.1, 0.2].flatMap((noise) =>
      Object.entries({ a: -3, b: listener === 'L3' ? 0 : -1, c: 0 }).map(([x, mean]) =>
        row(listener, { x }, mean + noise),
      ),
    ),
  );
  const table = tableOf(['x'], rows, { kind: 'abchr' });

  it('excludes on the audible controls alone', () => {
    const { abchrScreening, listeners } = run(table, { audibleControls: [{ x: ['b'] }] });
    expect(abchrScreening).toMatchObject({ excluded: ['L3'], wouldExclude: [] });
    expect(abchrScreening.audibleControls.listeners[0].t).toBeCloseTo(-1 / Math.sqrt(0.025 / 5), 9);
    expect(listeners.analysed).toEqual(['L1', 'L2']);
  });

  it('reports the test without easy items, and excludes nobody by it', () => {
    expect(run(table)).toMatchObject({
      participants: 3,
      abchrScreening: { withoutEasyItems: { easyItems: [{ x: 'a' }], wouldExclude: ['L3'] } },
    });
  });
});

describe('a subset', () => {
  const ratings = [
    [100, 60, 31],
    [95, 71, 30],
    [50, 62, 44],
    [100, 55, 38],
  ];

  it('is screened on all ratings, and still tested against the hidden reference', () => {
    const statistics = run(oneWay(ratings, { kind: 'mushra' }), {
      referenceLevel: 'a',
      subset: { x: ['b', 'c'] },
    });
    expect(statistics.levels).toEqual({ x: ['b', 'c'] });
    // The differences are 29, 41 and 17: mean 29, variance 144.
    expect(statistics.anova[0].F).toBeCloseTo((3 * 29 ** 2) / 144, 9);
    expect(statistics.againstReference.tests.map((test) => test.meanDiff)).toEqual([-109 / 3, -196 / 3]);
  });

  it('takes back a listener who lacks only other levels', () => {
    expect(run(oneWay([...ratings, [1, 2, NaN]]), { subset: { x: ['a', 'b'] } }).participants).toBe(5);
  });

  it('of groups is the analysis of their listeners', () => {
    const rows = oneWay([...ratings, [7, 8, 1], [4, 9, 3]]).rows.map((each, i) => ({
      ...each,
      levels: { ...each.levels, g: 'pqr'[Math.floor(i / 6)] },
    }));
    const table = tableOf(['x'], rows, { between: ['g'] });
    const { anova, levels, listeners } = run(table, { subset: { g: ['p', 'r'] } });
    expect(anova).toEqual(run(only(table, (each) => each.levels.g !== 'q')).anova);
    expect([levels.g, listeners.leftOut.map((each) => each.cause)]).toEqual([
      ['p', 'r'],
      ['subset', 'subset'],
    ]);
  });

  it.each([
    [{ y: ['a'] }, /"y" is no factor/],
    [{ x: ['z'] }, /"z" is no level/],
    [{ x: [] }, /No level/],
  ])('refuses %j', (subset, message) => {
    expect(() => run(oneWay(ratings), { subset })).toThrow(message);
  });
});

describe('resampling', () => {
  const resampler = new Resampler(100_000);

  it('counts the splits of an even sample, ties too', () => {
    // Of the 6 splits of 1 to 4, two have medians 2 apart, and none more.
    expect(resampler.permutationTest(Float64Array.of(1, 2), Float64Array.of(3, 4))).toEqual({
      medianDiff: -2,
      p: expect.closeTo(1 / 3, 2),
      pItu: 0,
    });
    expect(resampler.permutationTest(Float64Array.of(5, 5, 5), Float64Array.of(5, 5, 5)).p).toBe(1);
  });

  it('finds the interval of a median that the binomial distribution gives', () => {
    // A resample's median of 1 to 15 is at most 3 with probability 0.004, and at most 4 with 0.026; at most 5, 0.088.
    const odd = Float64Array.from({ length: 15 }, (_, i) => 15 - i);
    expect(resampler.bootstrap(odd).medianCi95).toEqual([4, 12]);
  });

  it("does not depend on the listeners' codes", () => {
    const table = simulatedStudy('abchr', 8);
    const recoded = table.rows.map((each) => ({ ...each, participant: `Q${9 - each.participant.at(-1)}` }));
    expect(departures(analyse({ ...table, rows: recoded }).pairwise, analyse(table).pairwise, 1e-9)).toEqual(
      [],
    );
  });
});

it('splits the whole sum of squares of six within factors over their 63 effects', () => {
  const random = new Random(6);
  const factors = Object.fromEntries(
    [...'abcdef'].map((name, i) => [name, ['x', 'y', 'z'].slice(0, i < 2 ? 3 : 2)]),
  );
  const own = ['L1', 'L2', 'L3', 'L4'].map((listener) =>
    crossed(factors).map((levels) => row(listener, levels, random.normal())),
  );
  const total = (values) => values.reduce((a, b) => a + b);
  const squares = own.map(
    (rows) =>
      total(rows.map(({ rating }) => rating ** 2)) -
      total(rows.map(({ rating }) => rating)) ** 2 / rows.length,
  );
  const anova = analyseVariance(tableOf(Object.keys(factors), own.flat()));
  expect(anova).toHaveLength(63);
  expect(total(anova.map(({ ss, ssError }) => ss + ssError))).toBeCloseTo(total(squares), 8);
});

it('names a listener with fewer repetitions', () => {
  const table = simulatedStudy('abchr', 4);
  expect(notesOf(run({ ...table, rows: table.rows.slice(0, -2) }))).toMatch(
    /is 12 a listener, but P04 gave 10/,
  );
});

it('gives only finite numbers for small, flat and gappy tables', () => {
  const random = new Random('degenerate');
  const unfit = (value) =>
    typeof value === 'number'
      ? !Number.isFinite(value)
      : Object(value) === value && Object.values(value).some(unfit);
  for (let trial = 0; trial < 300; trial++) {
    const [listeners, grades, gaps] = [random.below(7), 1 + random.below(3), random.below(3) / 8];
    const factors = {
      x: ['a', 'b', 'c'].slice(0, 1 + random.below(3)),
      y: ['u', 'v'].slice(0, 1 + random.below(2)),
    };
    const rows = Array.from({ length: listeners }, (_, i) =>
      crossed({ ...factors, g: [`${i % 2}`] }).map((levels) =>
        row(`L${i}`, levels, random.uniform() < gaps ? NaN : -random.below(grades) / 10),
      ),
    ).flat();
    const table = tableOf(['x', 'y'], rows, {
      kind: trial % 2 ? 'abchr' : 'other',
      between: trial % 3 ? [] : ['g'],
    });
    const statistics = analyse(table, {
      resamples: 1000,
      equivalenceBound: 1,
      targetPower: trial % 10 ? undefined : 0.8,
      screenAbchr: true,
    });
    expect(unfit(statistics) && table).toBe(false);
    expect(statistics.participants + statistics.listeners.leftOut.length).toBe(listeners);
  }
});
