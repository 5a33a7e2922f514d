import { expect, onTestFinished, test, vi } from 'vitest';
import { bundle, floats, overUdp, padded, tracked, word } from './testing/wire.js';

test('OSC gives yaw and pitch from floats, integers and nested bundles', async () => {
  const { head, poses, send } = await overUdp();
  expect(head.status.receiving).toBe(false);
  const integer = Buffer.concat([padded('/yaw'), padded(',i'), word(270, 'writeInt32BE')]);
  send(
    floats('/yaw', 30),
    floats('/ypr', -20, 10, 5),
    integer,
    bundle(floats('/other', 1), bundle(floats('/yaw', 2.5))),
  );
  await vi.waitFor(() => expect(poses).toHaveLength(4));
  expect(poses).toEqual([
    [30, 0],
    [-20, 10],
    [-90, 10],
    [2.5, 10],
  ]);
  expect(head.status.receiving).toBe(true);
});

test('OSC passes over what is garbled, cut short or not a number', async () => {
  const { poses, send } = await overUdp();
  const text = Buffer.concat([padded('/yaw'), padded(',s'), padded('left')]);
  send(
    Buffer.from('hello'),
    floats('/yaw', 9).subarray(0, 14),
    floats('/yaw'),
    floats('/yaw', NaN),
    floats('/ypr', 1),
    text,
  );
  send(floats('/yaw', 7));
  await vi.waitFor(() => expect(poses).toEqual([[7, 0]]));
});

test('calibrating makes the present direction the front', async () => {
  const { head, poses, send } = await overUdp();
  send(floats('/ypr', 170, 10, 0));
  await vi.waitFor(() => expect(poses).toHaveLength(1));
  head.calibrate();
  send(floats('/ypr', -170, 15, 0));
  await vi.waitFor(() =>
    expect(poses.slice(1)).toEqual([
      [0, 0],
      [20, 5],
    ]),
  );
});

test('a simulated head holds an angle, or sways to both sides', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [held, swaying] = [await tracked('simulated:-30'), await tracked('simulated')];
  vi.advanceTimersByTime(8000);
  expect(new Set(held.poses.map(([yawDeg]) => yawDeg))).toEqual(new Set([-30]));
  const yaws = swaying.poses.map(([yawDeg]) => yawDeg);
  expect([Math.min(...yaws), Math.max(...yaws)].map(Math.round)).toEqual([-30, 30]);
});

test.each([
  ['polhemus', 'Choose one of none, simulated, osc'],
  ['simulated:left', 'Give a yaw in degrees'],
  ['simulated:', 'Give a yaw in degrees'],
  ['osc:70000', 'is no port'],
  ['osc:abc', 'is no port'],
  ['osc:0,baud=9600', 'It takes preset, address'],
  ['osc:0,preset=ambix', 'one of iem, sparta'],
  ['osc:0,preset=iem,order=rpy', 'either a preset'],
  ['osc:0,order=yyp', 'order cannot be "yyp"'],
  ['osc:0,order=wxy', 'order cannot be "wxy"'],
  ['osc:0,address=head', 'such as /head'],
  ['osc:0,timeout=', 'milliseconds'],
  ['osc:0,invert=yaw,invert=pitch', 'invert=yaw+pitch'],
  ['fastrak', 'needs its serial port'],
  ['fastrak:COM3,station=5', 'from 1 to 4'],
])('refuses the tracker %s', (spec, message) => expect(tracked(spec)).rejects.toThrow(message));

test('refuses a port that is taken', async () => {
  const { port } = await overUdp();
  await expect(tracked(`osc:${port}`)).rejects.toThrow('Close the program that uses this port');
});

async function onFakeClock(spec) {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const { head, poses, send } = await overUdp(spec);
  async function stream(count, everyMs) {
    for (let i = 0; i < count; i++) {
      vi.advanceTimersByTime(everyMs);
      const before = poses.length;
      send(floats('/yaw', 30));
      while (poses.length === before) await new Promise(setImmediate);
    }
  }
  const lostAfter = (ms) => (vi.advanceTimersByTime(ms), head.status.lost);
  return { head, stream, lostAfter };
}

test('a tracker is lost before its first pose, and a second after a steady stream stops', async () => {
  const { stream, lostAfter } = await onFakeClock('osc:0');
  expect(lostAfter(0)).toBe(true);
  await stream(60, 20);
  expect([lostAfter(900), lostAfter(200)]).toEqual([false, true]);
  await stream(1, 0);
  expect(lostAfter(0)).toBe(false);
});

test('a sender that speaks now and then holds its pose', async () => {
  const { head, stream, lostAfter } = await onFakeClock('osc:0');
  await stream(5, 700);
  await stream(20, 20);
  expect([lostAfter(60_000), head.pose.yawDeg]).toEqual([false, 30]);
});

test('timeout sets the silence that counts as a loss, or turns it off', async () => {
  const [strict, never] = [await onFakeClock('osc:0,timeout=200'), await onFakeClock('osc:0,timeout=0')];
  await strict.stream(1, 0);
  expect([strict.lostAfter(150), strict.lostAfter(100)]).toEqual([false, true]);
  await never.stream(60, 20);
  expect(never.lostAfter(60_000)).toBe(false);
});

test.each(['none', 'simulated'])('%s is never lost', async (spec) =>
  expect((await tracked(spec)).head.status.lost).toBe(false),
);
