import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fileOf } from '../testing/fixtures.js';
import { decodeText } from './decode-text.js';
import { encodeCsv } from './encode-csv.js';
import { readHeadTrace } from './head-trace.js';
import { parseNumber } from './numbers.js';
import { numberColumn, readTable } from './table.js';

const tableOf = (text) => readTable(fileOf('t.csv', text));

describe('decodeText', () => {
  it.each(['utf8', 'utf-16le', 'utf-16be', 'windows-1252'])('reads %s', (encoding) => {
    for (const addBOM of [false, true]) {
      expect(decodeText(iconv.encode('Größe\r\n5 €\rb\n', encoding, { addBOM }))).toBe('Größe\n5 €\nb\n');
    }
  });

  it('tells a Cyrillic code page', () => {
    const text = 'Прослушайте оба примера и оцените, насколько они похожи на эталон.';
    expect(decodeText(iconv.encode(text, 'windows-1251'))).toBe(text);
  });

  it.each([
    ['windows-1251', 'Опорный сигнал'],
    ['windows-1253', 'Σήμα αναφοράς'],
    ['shift_jis', 'ピアノ'],
    ['gbk', '参考信号的音质'],
    ['big5', '參考訊號的音質'],
    ['euc-kr', '기준 신호'],
    ['windows-1252', '«\u00a0à\u00a0» ………… ———'],
    ['windows-1252', 'ÄÖÜäöüß'],
  ])('tells %s by a few words among much ASCII', (codePage, words) => {
    const text = `participant,item,rating\n${'L01,speech,80\n'.repeat(5000)}L02,${words},45\n`;
    expect(decodeText(iconv.encode(text, codePage)).slice(-40)).toBe(text.slice(-40));
  });

  it('refuses mixed encodings', () => {
    const bytes = Buffer.concat([Buffer.from('Größe\n'), Buffer.of(0xe4)]);
    expect(() => decodeText(bytes)).toThrow('Line 2: The text mixes');
  });

  it('refuses a workbook', () => expect(() => decodeText(Buffer.from('PK\x03\x04abc'))).toThrow('workbook'));
});

describe('numbers', () => {
  it('may have a decimal comma', () => {
    expect([' -1,5', '−2.', '0,125', '1.234', '1,5E2'].map((text) => parseNumber(text))).toEqual([
      -1.5, -2, 0.125, 1.234, 150,
    ]);
  });

  it.each(['', '1,234', '1.234,5', '1 000', '0x10', '5°', 'Infinity', '1e999'])('exclude "%s"', (text) => {
    expect(() => parseNumber(text)).toThrow(/not a number|could mean/);
  });

  it('are settled by the rest of their table', async () => {
    expect(numberColumn(await tableOf('a;B\n0,5;1,234\n1;NA'), 'b')).toEqual([1.234, null]);
    const mixed = await tableOf('a;b\n0,5;1\n1;1.234');
    expect(() => numberColumn(mixed, 'b')).toThrow('t.csv:3: "1.234" could mean 1.234 or 1234');
  });
});

describe('readTable', () => {
  it.each([
    'id,grade\np1,"4,5"\np2,3',
    'sep=;\r\nid;grade\r\np1;4,5\r\np2;3\r\n',
    'Grades, May\nRoom 1, left\n\nid;grade\np1;4,5\n;\np2;3',
    'Grades;;\n id ; "grade" ;\np1;4,5;\np2;3;',
    'Grades\nid\tgrade\np1\t4,5\np2\t3',
  ])('reads %j', async (text) => {
    const { header, rows } = await tableOf(text);
    expect([header, ...rows.map((row) => row.cells)].join('|')).toBe('id,grade|p1,4,5|p2,3');
    expect(rows[0].cells).toHaveLength(2);
  });

  it('keeps empty cells between tabs', async () => {
    expect((await tableOf('a\tb\tc\n\t"x"\t\n1\t\t3')).rows.map((row) => row.cells.join())).toEqual([
      ',x,',
      '1,,3',
    ]);
  });

  it('gives the line on which a row begins', async () => {
    expect((await tableOf('sep=,\na,b\n\n1,"x\ny"\n2,z')).rows.map((row) => row.line)).toEqual([4, 6]);
  });

  it.each([
    ['id,grade\np1,4,5\np2,3,5', 't.csv:2: The row has 3 cells'],
    ['a,b\n1,2\n3,"4\n5,6', 't.csv:3: A quotation mark'],
    ['\n \n', 'no table'],
  ])('refuses %j', (text, cause) => expect(tableOf(text)).rejects.toThrow(cause));
});

describe('readHeadTrace', () => {
  const traceOf = (text) => readHeadTrace(fileOf('h.csv', text));

  it('finds its columns by name', async () => {
    expect(await traceOf('Run;1;left\nYaw_Deg;time_s;pitch_deg\n-7,5;0,25;2')).toEqual([
      { timeS: 0.25, yawDeg: -7.5, pitchDeg: 2 },
    ]);
  });

  it.each([
    ['time_s,yaw_deg\n1,0\n0.5,0', 'h.csv:3: The time goes back'],
    ['time_s,yaw_deg\n1,', 'h.csv:2: The row has no yaw_deg'],
    ['time_ms,yaw_deg\n1,0', 'no column "time_s"'],
    ['time_s,yaw_deg\n', 'no rows'],
  ])('refuses %j', (text, cause) => expect(traceOf(text)).rejects.toThrow(cause));
});

describe('encodeCsv', () => {
  it('keeps text from being run, and numbers as they are', () => {
    const row = ['-30', -1.5, '-3 dB', '+1+1', '@x', 'a;=b', 'say "a", b', null, NaN];
    expect(encodeCsv(['=a'], [row])).toBe(`'=a\n-30,-1.5,'-3 dB,'+1+1,'@x,"a;=b","say ""a"", b",,\n`);
  });
});
