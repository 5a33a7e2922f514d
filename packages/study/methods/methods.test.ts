import { describe, expect, test } from 'vitest';
import { abchr } from './abchr.js';
import { mushra } from './mushra.js';

const entry = (role) => ({ role, stimulus: 0, levels: { of: role } });

describe('ABC/HR', () => {
  const procedure = abchr.configure({});

  test.each([
    [[null, 3.7, 5], undefined],
    [[null, 5, 1], undefined],
    [[null, 5, 5], 'grade-one'],
    [[null, 4, 3], 'grade-one'],
    [[null, 4, null], 'grade-one'],
    [[null, 0.9, 5], 'invalid'],
    [[null, 3.75, 5], 'invalid'],
    [[5, 3, 5], 'invalid'],
  ])('%j is refused as %s', (grades, code) => {
    expect(procedure.refuse(grades)?.code).toBe(code);
  });

  test('the difference grade is negative when the condition was found, on either button', () => {
    const [open, hidden, condition] = ['open-reference', 'reference', 'condition'].map(entry);
    const rating = (buttons, grades) => procedure.results(buttons, grades)[0].rating;
    expect(rating([open, condition, hidden], [null, 3.7, 5])).toBe(-1.3);
    expect(rating([open, hidden, condition], [null, 5, 3.7])).toBe(-1.3);
    expect(rating([open, hidden, condition], [null, 4.9, 5])).toBe(0.1);
  });

  test('a switch takes 40 ms in all, and the similarity form opens with A, B, A, C', () => {
    expect(2 * procedure.fadeMs).toBe(40);
    expect(abchr.configure({ form: 'similarity' })).toMatchObject({
      opening: [0, 1, 0, 2],
      interruptible: false,
    });
  });
});

describe('MUSHRA', () => {
  test.each([
    [{}, [null, 100, 20, 0], undefined],
    [{}, [null, 99, 20, 0], 'top-grade'],
    [{ requireTopGrade: false }, [null, 99, 20, 0], undefined],
    [{}, [null, 100, null, 0], 'grade-all'],
    [{}, [null, 101, 100, 0], 'invalid'],
  ])('with %j, %j is refused as %s', (settings, grades, code) => {
    expect(mushra.configure(settings).refuse(grades)?.code).toBe(code);
  });
});

describe('departures from the recommendation', () => {
  const trials = (count, conditions) =>
    Array(count).fill(['open-reference', ...Array(conditions).fill('condition')].map(entry));
  const kept = {
    trials: trials(6, 4),
    trainingTrials: 1,
    longestSignalS: 12,
    shortestSignalS: 10,
    sittingTrials: 15,
  };

  test.each([
    [abchr, {}, []],
    [abchr, { shortestSignalS: 3, longestSignalS: 26 }, ['3.0 s', '26.0 s']],
    [abchr, { sittingTrials: 16, trainingTrials: 0 }, ['no training', '16 trials without a break']],
    [mushra, {}, []],
    [mushra, { trials: trials(4, 2) }, ['is 4; ITU-R BS.1534-3 asks for at least 5']],
    [mushra, { trials: trials(11, 8), longestSignalS: 13 }, ['13.0 s', 'here 12']],
  ])('case %#', (method, change, expected) => {
    expect(method.configure({}).departures({ ...kept, ...change })).toEqual(
      expected.map((words) => expect.stringContaining(words)),
    );
  });
});
