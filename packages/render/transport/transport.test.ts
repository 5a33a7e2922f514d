import { expect, test } from 'vitest';
import { Transport } from './transport.js';

/** At 1000 Hz a frame is a millisecond. The longer stimulus ends at 1500. */
function transport(minimumListeningS) {
  const stimuli = [[{ signalFrames: 1000, responseFrames: 501 }], [{ signalFrames: 400, responseFrames: 1 }]];
  const events = [];
  const it = new Transport({ sampleRateHz: 1000, stimuli, fadeMs: 20, minimumListeningS }, (kind, stimulus) =>
    events.push(`${kind} ${stimulus}`),
  );
  return {
    play: (stimulus, more = {}) => it.play({ playId: 0, stimulus, restart: false, loop: null, ...more }),
    stop: () => it.stop(),
    after(frames) {
      it.advance(frames);
      return events.splice(0);
    },
  };
}

test.each([0, 1])('stimulus %i ends with the longest, and is heard by then however short', (stimulus) => {
  const { play, after } = transport(10);
  play(stimulus);
  expect(after(1499)).toEqual([`started ${stimulus}`]);
  expect(after(1)).toEqual([`heard ${stimulus}`, `ended ${stimulus}`]);
});

test('a switch keeps the position, and a stimulus joined midway is not heard at its end', () => {
  const { play, after } = transport(10);
  play(0);
  after(700);
  play(1);
  expect(after(799)).toEqual(['started 1']);
  expect(after(1)).toEqual(['ended 1']);
});

test('listening time adds up over plays, not over silence, and is reported once', () => {
  const { play, stop, after } = transport(0.5);
  play(0);
  after(280);
  stop();
  expect(after(5000)).toEqual([]);
  play(0);
  expect(after(199)).toEqual(['started 0']);
  expect(after(1)).toEqual(['heard 0']);
  expect(after(5000)).toEqual(['ended 0']);
});

test.each([
  ['a restart', ({ play }) => play(1, { restart: true })],
  ['a play while a stop fades', ({ play, stop }) => (stop(), play(1))],
  ['a switch that overtakes a restart', ({ play }) => (play(0, { restart: true }), play(1))],
])('%s begins at the start, after the fade', (_, act) => {
  const it = transport(10);
  it.play(0);
  it.after(700);
  act(it);
  expect(it.after(20 + 1499)).toEqual(['started 1']);
  expect(it.after(1)).toEqual(['heard 1', 'ended 1']);
});

test('a switch in the last moments is not lost: it starts afresh', () => {
  const { play, after } = transport(10);
  play(0);
  after(1490);
  play(1);
  expect(after(100)).toEqual(['heard 0', 'ended 0', 'started 1']);
  expect(after(1409)).toEqual([]);
});

test('a loop never ends', () => {
  const { play, after } = transport(10);
  play(0, { loop: { startS: 0.2, endS: 9 } });
  expect(after(1e8)).toEqual(['started 0', 'heard 0']);
});

test('refuses an unknown stimulus and a loop outside the signal, and plays on', () => {
  const { play, after } = transport(10);
  play(0);
  expect(() => play(2)).toThrow('no stimulus 2');
  expect(() => play(1, { loop: { startS: 1.2, endS: 1.4 } })).toThrow('too little of the signal');
  expect(() => play(1, { loop: { startS: 0.5, endS: 0.4 } })).toThrow('too little of the signal');
  expect(after(1500)).toEqual(['started 0', 'heard 0', 'ended 0']);
});
