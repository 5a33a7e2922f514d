import { readFileSync } from 'node:fs';
import { Random } from '#base';
import { referenceData } from '../../../tests/support/reference-data.js';

export const tableOf = (within, rows, rest = {}) => ({
  name: 'test',
  kind: 'other',
  synthetic: true,
  subject: 'participant',
  value: 'rating',
  within,
  rows,
  ...rest,
});

export const row = (participant, levels, rating, role = 'condition') => ({
  participant,
  role,
  levels,
  rating,
});

/** One factor `x` with the levels a, b, c, ...; a list of ratings a listener. */
export const oneWay = (ratings, rest = {}) =>
  tableOf(
    ['x'],
    ratings.flatMap((own, i) => own.map((rating, j) => row(`L${i + 1}`, { x: 'abcdefgh'[j] }, rating))),
    rest,
  );

export const crossed = (factors) =>
  Object.entries(factors).reduce(
    (cells, [factor, levels]) =>
      cells.flatMap((cell) => levels.map((level) => ({ ...cell, [factor]: level }))),
    [{}],
  );

/** Simulated listeners on mixing time by coherence; in MUSHRA with a trial for each signal. */
export function simulatedStudy(kind, listeners, factors = {}) {
  const random = new Random(kind, listeners);
  const levelOrder = { mixingTime: ['20', '80', '160'], coherence: ['on', 'off'], ...factors };
  const rows = [];
  for (let i = 1; i <= listeners; i++) {
    const participant = `P${String(i).padStart(2, '0')}`;
    const grade = (mean, sd) => Math.max(0, Math.min(100, Math.round(mean + sd * random.normal())));
    for (let repetition = 0; repetition < 2; repetition++) {
      for (const levels of crossed(levelOrder)) {
        const quality = grade(100 - 700 / levels.mixingTime - (levels.coherence === 'off' ? 20 : -4), 11);
        rows.push(row(participant, levels, kind === 'abchr' ? (quality - 95) / 25 : quality));
      }
      for (const levels of kind === 'mushra' ? crossed(factors) : []) {
        rows.push(row(participant, levels, grade(i === 3 ? 70 : 102, 4), 'reference'));
        for (const [role, mean] of Object.entries({ anchor35: 15, anchor70: 45, 'mono-room': 30 })) {
          rows.push(row(participant, levels, grade(mean, 9), role));
        }
      }
    }
  }
  return tableOf(Object.keys(levelOrder), rows, { kind, levelOrder });
}

export const expectedOf = (name) =>
  JSON.parse(readFileSync(referenceData('ratings', `${name}.expected.json`), 'utf8'));

/** These files have no quoted fields. */
export function referenceTable(file, design) {
  const [header, ...lines] = readFileSync(referenceData('ratings', `${file}.csv`), 'utf8')
    .trim()
    .split('\n');
  const rows = lines.map((line) => {
    const fields = line.split(',');
    const { participant, rating, ...levels } = Object.fromEntries(
      header.split(',').map((name, i) => [name, fields[i]]),
    );
    return row(participant, levels, Number(rating));
  });
  return tableOf(design.within, rows, design);
}

/** The paths at which `actual` departs from `expected`. It may have more keys. */
export function departures(actual, expected, tolerance, path = '') {
  if (expected === null || typeof expected !== 'object') {
    const numbers = typeof expected === 'number' && typeof actual === 'number';
    const close = numbers && Math.abs(actual - expected) <= (tolerance * Math.abs(expected) || 1e-12);
    return close || actual === expected ? [] : [`${path}: ${actual} is not ${expected}`];
  }
  if (Array.isArray(expected) && actual?.length !== expected.length)
    return [`${path}: length ${actual?.length}`];
  return Object.entries(expected).flatMap(([key, value]) =>
    departures(actual?.[key], value, tolerance, `${path}.${key}`),
  );
}
