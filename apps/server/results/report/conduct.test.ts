import { expect, test } from 'vitest';
import { sittingsOf } from './conduct.js';
import { addYawTime } from './yaw-time.js';

const play = (block, rest = {}) => ({ kind: 'play', block, restart: false, loop: null, ...rest });

/** A block lasts a second, and the signal ten. */
function yawTime(events, poses) {
  const seconds = new Float64Array(360);
  addYawTime(seconds, [{ blockFrames: 100, blocks: 100, events, poses }], 100, 10);
  return Object.fromEntries([...seconds].flatMap((each, i) => (each > 0 ? [[i - 180, each]] : [])));
}

test('a yaw counts until the signal ends or is stopped, and not in the silence after it', () => {
  const events = [play(0), play(50), { kind: 'stop', block: 53 }];
  const poses = [
    [0, 0.2, 0],
    [4, 30, 0],
    [50, 350, 0],
  ];
  expect(yawTime(events, poses)).toEqual({ 0: 4, 30: 6, '-10': 3 });
});

test.each([
  ['a switch keeps the end', [play(0), play(6)], 10],
  ['a restart moves it', [play(0), play(6, { restart: true })], 16],
  ['a loop has none', [play(20, { loop: { startS: 0, endS: 1 } })], 80],
])('%s', (_, events, seconds) => {
  expect(yawTime(events, [[events[0].block, 0, 0]])).toEqual({ 0: seconds });
});

test('a break is short if the sitting before it was longer', () => {
  const plan = ['trial', 'trial', 'break', 'trial', 'break', 'trial'].map((kind) => ({
    kind,
    training: false,
  }));
  const answer = (position, startS, endS) => ({
    position,
    answeredAt: new Date(1000 * endS),
    durationMs: 1000 * (endS - startS),
  });
  const answers = [answer(0, 0, 60), answer(1, 60, 100), answer(3, 199, 230), answer(5, 262, 270)];
  expect(sittingsOf(plan, answers)).toEqual({ longestSittingS: 100, breaks: 2, shortBreaks: 1 });
});

test('a night between two trials ends a sitting', () => {
  const answers = [60, 120, 86_400].map((endS, position) => ({
    position,
    answeredAt: new Date(1000 * endS),
    durationMs: 60_000,
  }));
  const plan = answers.map(() => ({ kind: 'trial' }));
  expect(sittingsOf(plan, answers)).toEqual({ longestSittingS: 120, breaks: 0, shortBreaks: 0 });
});
