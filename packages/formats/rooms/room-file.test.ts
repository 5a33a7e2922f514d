import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '#base';
import { analyzeRoom } from '#dsp';
import { holds, unlessRefused, withOneValueChanged } from '../../../tests/support/properties.js';
import { decayingPair } from '../../dsp/testing/rooms.js';
import { decodeRoom, encodeRoom } from './room-file.js';

const roomOf = (diffuse) => analyzeRoom(decayingPair({ rateHz: 16000 }), 16000, { origin: 'brir', diffuse });
const room = roomOf('refined');
const changed = (change) => {
  const copy = structuredClone(room);
  change(copy);
  return JSON.stringify(copy);
};

it.each([room, roomOf('published')])('reads back the $diffuse.form form as written', (each) => {
  expect(decodeRoom(encodeRoom(each))).toEqual(each);
});

it('reads a file without the timing of the direct sound', () => {
  expect(decodeRoom(changed(({ direct }) => delete direct.timing)).direct.leftDb).toEqual(room.direct.leftDb);
});

it.each([
  ['not valid JSON', encodeRoom(room).slice(0, 500)],
  ['not a room file', '[]'],
  ['newer Auralab', changed((each) => (each.version = 2))],
  ['frames is missing', changed((each) => delete each.frames)],
  ['no key "decay"', changed((each) => (each.decay = 2))],
  ['diffuse.octaves[2].leftDb', changed(({ diffuse }) => diffuse.octaves[2].leftDb.pop())],
  ['diffuse.thirds[0].tailDbPerS cannot be 3', changed(({ diffuse }) => (diffuse.thirds[0].tailDbPerS = 3))],
  ['echo.sharesDb', changed(({ direct }) => direct.timing.echo.sharesDb.pop())],
  ['the first is the direct sound', changed(({ reflections }) => (reflections[0].timeMs = 4))],
  ['the response ends', changed(({ reflections }) => reflections.push({ ...reflections[0], timeMs: 5000 }))],
])('says: %s', (message, text) => {
  expect(() => decodeRoom(text)).toThrow(InputError);
  expect(() => decodeRoom(text)).toThrow(message);
});

it('refuses a file with one value changed, or reads what it can write again', () =>
  holds(
    100,
    fc.asyncProperty(withOneValueChanged(room, [null, '1,5', 0, -1, 1e300, [], {}]), async (value) => {
      const read = await unlessRefused(() => decodeRoom(JSON.stringify(value)));
      if (read) expect(decodeRoom(encodeRoom(read))).toEqual(read);
    }),
  ));
