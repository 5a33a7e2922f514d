import { expect, it } from 'vitest';
import { describeWithReferenceData } from '../../tests/support/reference-data.js';
import { chiSquareUpper, fUpper, normalUpper, tQuantile, tTwoSided, tUpper } from './distributions/tails.js';
import { analyse } from './index.js';
import { departures, expectedOf, referenceTable } from './testing/tables.js';

const TOLERANCE = 1e-8;
const byEffect = (anova) => Object.fromEntries(anova.map((each) => [each.effect, each]));

describeWithReferenceData('against R', () => {
  it.each([
    'ambisonics-coding',
    'binaural-arrays',
    'fdn-reverb',
    'obrien-kaiser',
    'speech-codec',
    'synthetic-3way',
    'synthetic-abchr',
  ])('gives every value of %s', (name) => {
    const { anova, mushraScreening, abchrScreening, ...expected } = expectedOf(name);
    const about = { name, kind: expected.kind, synthetic: expected.synthetic, ...expected.design };
    const options = {
      referenceLevel: mushraScreening?.reference,
      midAnchor: mushraScreening?.midAnchor ?? undefined,
    };
    const actual = analyse(referenceTable(name, about), { ...options, exclude: false });
    expect(departures(actual, expected, TOLERANCE)).toEqual([]);
    expect(actual.anova).toHaveLength(anova.length);
    expect(departures(byEffect(actual.anova), byEffect(anova), TOLERANCE)).toEqual([]);

    const trials =
      name === 'speech-codec'
        ? referenceTable(`${name}.trials`, { ...about, within: ['condition', 'item'] })
        : referenceTable(name, about);
    const screened = analyse(trials, { ...options, screenAbchr: true });
    expect(departures(screened, { mushraScreening, abchrScreening }, TOLERANCE)).toEqual([]);
  });

  it.each([
    ['t', ({ x, df }) => ({ upper: tUpper(x, df), cdf: tUpper(-x, df), twoSided: tTwoSided(x, df) })],
    ['tQuantile', ({ upper, df }) => ({ x: tQuantile(upper, df) })],
    ['F', ({ x, df1, df2 }) => ({ upper: fUpper(x, df1, df2), cdf: fUpper(1 / x, df2, df1) })],
    ['chiSquare', ({ x, df }) => ({ upper: chiSquareUpper(x, df) })],
    ['normal', ({ x }) => ({ upper: normalUpper(x), cdf: normalUpper(-x) })],
  ])('gives the tails of %s', (name, compute) => {
    const expected = expectedOf('distributions')[name];
    const actual = expected.map((each) => ({ ...each, ...compute(each) }));
    expect(departures(actual, expected, TOLERANCE)).toEqual([]);
  });
});
