import { writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { holds, mistyped, unlessRefused } from '../../tests/support/properties.js';
import { readGrid } from './arrays/grid.js';
import { anglesInNames, decodeText, decodeWav, encodeWav, readBrirSet, readHeadTrace } from './index.js';
import { fileOf, markedWav, marksOf, points, sofaOf } from './testing/fixtures.js';
import { splitRecords, tidyCell } from './text/records.js';

const integer = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;

test('a WAV gives back every sample that was written', () => {
  const sample = fc.float({ noNaN: true, noDefaultInfinity: true });
  const channels = integer(1, 20).chain((length) =>
    fc.array(fc.array(sample, { minLength: length, maxLength: length }), { minLength: 1, maxLength: 9 }),
  );
  return holds(
    50,
    fc.property(integer(1000, 1_536_000), channels, (sampleRateHz, values) => {
      const signal = { sampleRateHz, channels: values.map((each) => Float32Array.from(each)) };
      expect(decodeWav(encodeWav(signal))).toEqual(signal);
    }),
  );
});

test('a WAV with wrong bytes is refused, or gives finite samples and no more than it has bytes', () => {
  const whole = markedWav(0.5, { frames: 8 });
  const faults = fc.array(fc.tuple(fc.noBias(fc.nat(60)), fc.nat(255)), { maxLength: 4 });
  return holds(
    1000,
    fc.asyncProperty(faults, fc.oneof(fc.constant(Infinity), fc.nat(whole.length)), async (wrong, length) => {
      const bytes = whole.slice(0, length);
      for (const [at, byte] of wrong) bytes[at] = byte;
      const samples =
        (await unlessRefused(() => decodeWav(bytes)))?.channels.flatMap((each) => [...each]) ?? [];
      expect(samples.length <= bytes.length && samples.every(Number.isFinite)).toBe(true);
    }),
  );
});

const saving = fc.record({
  encoding: oneOf('utf8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  newline: oneOf('\n', '\r\n', '\r'),
});
const saved = (text, { encoding, addBOM, newline }) =>
  iconv.encode(text.replaceAll('\n', newline), encoding, { addBOM });

test('text is the same however it was saved', () => {
  const text = fc.array(oneOf('title: ', 'Hörsaal ', 'Maß', '30°', ' café', '12,5;', '\n'), { minLength: 2 });
  return holds(
    200,
    fc.property(text, saving, (words, form) => {
      expect(decodeText(saved(words.join(''), form))).toBe(words.join(''));
    }),
  );
});

test('a code fence around a whole file is dropped, and no other', () => {
  expect(decodeText(Buffer.from('```csv\r\na,b\r\n```\r\n'))).toBe('\na,b\n');
  expect(decodeText(Buffer.from('text: |\n  ```\n  a\n  ```\n'))).toBe('text: |\n  ```\n  a\n  ```\n');
});

test('the cells of a table are those that another program wrote', () => {
  const cell = fc.string({ unit: oneOf(...'aä1 ,;\t"\n|'), maxLength: 5 });
  const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 6 });
  return holds(
    300,
    fc.property(rows, oneOf(',', ';', '\t'), fc.boolean(), (body, delimiter, quoted) => {
      const table = [['a', 'b', 'c'], ...body];
      const text = `sep=${delimiter}\n${stringify(table, { delimiter, quoted })}`;
      const expected = table.map((row) => row.map(tidyCell)).filter((row) => row.some(Boolean));
      expect(splitRecords(text).map(({ cells }) => cells)).toEqual(expected);
    }),
  );
});

const layout = fc.record({
  marks: oneOf(',.', ', .', ';.', ';,', '\t.', '\t,', '  .'),
  title: oneOf('', 'Hörsaal 2\n', 'Measured on Monday, by hand\n\n'),
  gap: oneOf('\n', '\n\n'),
  end: oneOf('', '\n', '\n\n\n'),
  upperCase: fc.boolean(),
});
function tableOf(header, rows, { marks, title, gap, end, upperCase }) {
  const [delimiter, decimal] = [marks.slice(0, -1), marks.at(-1)];
  const names = header.map((name) => (upperCase ? name.toUpperCase() : name));
  const numbers = rows.map((row) => row.map((value) => value.toFixed(2).replace('.', decimal)));
  return title + [names, ...numbers].map((cells) => cells.join(delimiter)).join(gap) + end;
}
const hundredths = (most) => integer(-100 * most, 100 * most).map((value) => value / 100);

test('a head trace is the same however it was laid out and saved', () => {
  const file = fileOf('Kopf spur.csv', '');
  const header = oneOf(['time_s', 'yaw_deg'], ['Time (s)', 'Yaw (°)'], ['# time_s', 'yaw [deg]']);
  const yaws = fc.array(hundredths(360), { minLength: 2, maxLength: 6 });
  return holds(
    150,
    fc.asyncProperty(header, yaws, layout, saving, async (names, yawsDeg, laidOut, form) => {
      const rows = yawsDeg.map((yawDeg, i) => [i / 4, yawDeg]);
      writeFileSync(file, saved(tableOf(names, rows, laidOut), form));
      expect(await readHeadTrace(file)).toEqual(
        rows.map(([timeS, yawDeg]) => ({ timeS, yawDeg, pitchDeg: 0 })),
      );
    }),
  );
});

test('a grid is the same however it was laid out and saved', () => {
  const file = fileOf('grid.csv', '');
  const directions = fc.array(fc.tuple(hundredths(360), hundredths(90)), { minLength: 4, maxLength: 8 });
  return holds(
    150,
    fc.asyncProperty(directions, layout, saving, async (rows, laidOut, form) => {
      writeFileSync(file, saved(tableOf(['azimuth_deg', 'elevation (°)'], rows, laidOut), form));
      const grid = await readGrid(file);
      expect(grid.points.map(({ azimuthDeg, elevationDeg }) => [azimuthDeg, elevationDeg])).toEqual(rows);
    }),
  );
});

test('a mistyped head trace is refused, or gives finite numbers in order of time', () => {
  const file = fileOf('trace.csv', '');
  const texts = mistyped('time_s,yaw_deg\n0,10\n0.5,-20.5\n2,30\n', [...',;"\n\t .-', '1e999', 'NaN']);
  return holds(
    150,
    fc.asyncProperty(texts, async (text) => {
      writeFileSync(file, text);
      const trace = (await unlessRefused(() => readHeadTrace(file))) ?? [];
      expect(trace.flatMap(Object.values).every(Number.isFinite)).toBe(true);
      expect(trace).toEqual(trace.toSorted((a, b) => a.timeS - b.timeS));
    }),
  );
});

test('the angles in file names are found among other numbers', () => {
  const angles = fc.uniqueArray(
    integer(-720, 720).map((half) => half / 2),
    { minLength: 2 },
  );
  const [before, after] = [oneOf('', 'az_', 'Saal 2 ', 'BRIR_0_68s_', 'A'), oneOf('', 'deg_16k', '° take 3')];
  return holds(
    200,
    fc.property(angles, before, after, (anglesDeg, start, end) => {
      // Where every angle is negative, a hyphen after a word is taken for a separator.
      fc.pre(start !== 'A' || anglesDeg.some((angle) => angle >= 0));
      expect(anglesInNames(anglesDeg.map((angle) => `${start}${angle}${end}.wav`))).toEqual(anglesDeg);
    }),
  );
});

test('a SOFA set is the same in any coordinates, wherever the listener stands and looks', () => {
  const azimuths = fc.uniqueArray(integer(-179, 179), { minLength: 1, maxLength: 5 });
  const seat = fc.tuple(hundredths(9), hundredths(9), hundredths(2));
  return holds(
    15,
    fc.asyncProperty(azimuths, seat, integer(0, 359), async (azimuthsDeg, [x, y, z], viewDeg) => {
      const sources = azimuthsDeg
        .map((azimuthDeg) => ((azimuthDeg + viewDeg) * Math.PI) / 180)
        .map((angle) => [x + 2 * Math.cos(angle), y + 2 * Math.sin(angle), z]);
      const path = await sofaOf(
        { M: sources.length },
        {
          ListenerPosition: points('cartesian', [[x, y, z]]),
          ListenerView: points('spherical', [[viewDeg, 0, 1]]),
          SourcePosition: points('cartesian', sources),
        },
      );
      const expected = azimuthsDeg.map((azimuthDeg, i) => [0 - azimuthDeg, i + 1]).sort(([a], [b]) => a - b);
      expect(marksOf(await readBrirSet(path))).toEqual(expected);
    }),
  );
});
