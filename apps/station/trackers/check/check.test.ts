import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { test } from 'vitest';
import { auralab, auralabPath } from '../../../../tests/support/cli.js';
import { Head } from '../head.js';
import { floats, headQuaternion, opentrackPacket, portIn, rad } from '../testing/wire.js';
import { checkTracker } from './check.js';

/** A simulated person who does as told, and whose tracker sends `packetOf(leftDeg, upDeg)`. */
function person(packetOf, onTestFinished, { hesitates = false } = {}) {
  const socket = createSocket('udp4');
  let [port, pose] = [0, [0, 0]];
  const timer = setInterval(() => port && socket.send(packetOf(...pose), port, '127.0.0.1'), 10);
  onTestFinished(() => void (clearInterval(timer), socket.close()));
  return (sentence) => {
    if (sentence.includes('127.0.0.1')) port = portIn(sentence);
    if (sentence.includes('hold still')) pose = [0, 0];
    if (sentence.includes('to the left')) pose = hesitates ? [-0.7, 0] : [60, 3];
    if (sentence.includes('look up')) [pose, hesitates] = [[2, 30], false];
    if (sentence === 'both') pose = [70, 20];
  };
}

const quaternion = (address, valuesOf) => (left, up) =>
  floats(address, ...valuesOf(headQuaternion(left, up)));
const RIGHT = { ok: true, yaw: 'right', pitch: 'right', otherUnit: null };

test.concurrent.for([
  ['osc:0', (l, u) => floats('/ypr', l, u, 0), { ...RIGHT, spec: 'osc:0' }],
  [
    'osc:0',
    (l, u) => floats('/ypr', 200 - l, u, 0),
    { ok: false, yaw: 'inverted', spec: 'osc:0,invert=yaw' },
  ],
  ['osc:0,invert=yaw', (l, u) => floats('/ypr', -l, u, 0), RIGHT],
  ['osc:0,invert=yaw', (l, u) => floats('/ypr', l, -u, 0), { pitch: 'inverted', spec: 'osc:0,invert=pitch' }],
  ['osc:0', (l, u) => floats('/ypr', 0, u, -l), { yaw: 'other-axis', spec: 'osc:0,address=/ypr,order=rp-y' }],
  ['osc:0,preset=sparta', (l, u) => floats('/ypr', u, l, 0), { yaw: 'other-axis' }],
  ['osc:0', (l, u) => floats('/ypr', rad(l), rad(u), 0), { otherUnit: 'rad', spec: 'osc:0,unit=rad' }],
  ['osc:0,unit=rad', (l, u) => floats('/ypr', l, u, 0), { otherUnit: 'deg', spec: 'osc:0,unit=deg' }],
  ['osc:0,preset=iem', quaternion('/SceneRotator/quaternions', ({ w, x, y, z }) => [w, -x, -y, -z]), RIGHT],
  [
    'osc:0,preset=iem',
    quaternion('/SceneRotator/quaternions', ({ w, x, y, z }) => [w, x, y, z]),
    { yaw: 'inverted' },
  ],
  [
    'osc:0,address=/q,order=wxyz',
    quaternion('/q', ({ w, x, y, z }) => [w, -y, z, -x]),
    { yaw: 'other-axis' },
  ],
  ['opentrack:0', (l, u) => opentrackPacket(0, 0, 0, l, -u, 0), { spec: 'opentrack:0,invert=yaw+pitch' }],
  [
    'opentrack:0',
    (l, u) => opentrackPacket(0, 0, 0, -l, 0, u),
    { pitch: 'other-axis', spec: 'opentrack:0,mount=90' },
  ],
])(
  'judges sender %# under %s, and gives a SPEC that reads it rightly',
  async ([spec, packetOf, expected], context) => {
    const { expect, onTestFinished } = context;
    const say = person(packetOf, onTestFinished);
    const check = await checkTracker(spec, { waitS: 2, say });
    expect(check).toMatchObject(expected);

    const head = new Head(() => {});
    await head.track(check.spec);
    onTestFinished(() => head.close());
    say(`${head.status.description} hold still`);
    await expect.poll(() => head.status.receiving).toBe(true);
    head.calibrate();
    say('both');
    await expect
      .poll(() => head.pose)
      .toEqual({ yawDeg: expect.closeTo(70, 2), pitchDeg: expect.closeTo(20, 2) });
  },
);

test.concurrent('sway in degrees is not taken for a turn in radians', async ({ expect, onTestFinished }) => {
  const say = person((l, u) => floats('/ypr', l, u, 0), onTestFinished, { hesitates: true });
  expect(await checkTracker('osc:0', { waitS: 2, say })).toMatchObject(RIGHT);
});

test.concurrent('pitch may be missing, but a turn may not', async ({ expect, onTestFinished }) => {
  const check = (packetOf) => checkTracker('osc:0', { waitS: 1, say: person(packetOf, onTestFinished) });
  const [yawOnly, stuck] = await Promise.all([
    check((l) => floats('/yaw', l)),
    check(() => floats('/yaw', 40)),
  ]);
  expect(yawOnly).toMatchObject({ ok: true, yaw: 'right', pitch: 'not-seen' });
  expect(stuck).toMatchObject({ ok: false, yaw: 'not-seen', spec: null });
});

test('the command guides without a terminal, and ends with 1 for a wrong sign', async ({
  expect,
  onTestFinished,
}) => {
  const say = person((l, u) => floats('/ypr', -l, u, 0), onTestFinished);
  const child = spawn(process.execPath, [auralabPath, 'tracker', 'osc:0', '--json']);
  onTestFinished(() => void child.kill());
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => say(String(text)));
  expect((await once(child, 'close'))[0]).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ yaw: 'inverted', spec: 'osc:0,invert=yaw' });
  expect(JSON.parse(stdout).rateHz).toBeGreaterThan(0);
});

test('the command says when no data comes', async ({ expect }) =>
  expect(await auralab(['tracker', 'osc:0', '--wait', '0.1'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No head data came'),
  }));
