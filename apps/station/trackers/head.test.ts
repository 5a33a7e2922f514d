import { createSocket } from 'node:dgram';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Head } from './head.js';

// Packets are put together by hand from the OSC 1.0 specification.
const padded = (text) => Buffer.concat([Buffer.from(text)], 4 * Math.ceil((text.length + 1) / 4));
const word = (value, write) => {
  const bytes = Buffer.alloc(4);
  bytes[write](value);
  return bytes;
};
const floats = (address, ...values) =>
  Buffer.concat([
    padded(address),
    padded(`,${'f'.repeat(values.length)}`),
    ...values.map((v) => word(v, 'writeFloatBE')),
  ]);
const bundle = (...parts) =>
  Buffer.concat([
    padded('#bundle'),
    Buffer.alloc(8),
    ...parts.flatMap((p) => [word(p.length, 'writeInt32BE'), p]),
  ]);

async function tracked(spec) {
  const poses = [];
  const head = new Head((pose) => poses.push([pose.yawDeg, pose.pitchDeg]));
  await head.track(spec);
  onTestFinished(() => head.close());
  return { head, poses };
}

async function overOsc() {
  const { head, poses } = await tracked('osc:0');
  const port = Number(/127\.0\.0\.1:(\d+)/.exec(head.status.description)[1]);
  const sender = createSocket('udp4');
  onTestFinished(() => void sender.close());
  return {
    head,
    poses,
    port,
    send: (...packets) => packets.forEach((each) => sender.send(each, port, '127.0.0.1')),
  };
}

test('OSC gives yaw and pitch from floats, integers and nested bundles', async () => {
  const { head, poses, send } = await overOsc();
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
  const { poses, send } = await overOsc();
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
  const { head, poses, send } = await overOsc();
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
])('refuses the tracker %s', (spec, message) => expect(tracked(spec)).rejects.toThrow(message));

test('refuses a port that is taken', async () => {
  const { port } = await overOsc();
  await expect(tracked(`osc:${port}`)).rejects.toThrow('Close the program that uses this port');
});
