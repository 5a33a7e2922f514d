import { expect, test, vi } from 'vitest';
import { floats, headQuaternion, opentrackPacket, overUdp, padded, rad, word } from './testing/wire.js';

// Every packet tells of a head that is turned 70 degrees to the left and looks 20 degrees up.
const { w, x, y, z } = headQuaternion(70, 20);
const POSE = [expect.closeTo(70, 3), expect.closeTo(20, 3)];
const berta = Buffer.concat([
  ...['/listener/orientation', ',sfff', 'DefaultListener'].map(padded),
  ...[-70, 20, 0].map((deg) => word(rad(deg), 'writeFloatBE')),
]);
// opentrack's OSC output: a turn to the right about y, then one upwards about x.
const [a, b] = [rad(-70) / 2, rad(20) / 2];
const { sin, cos } = Math;
const bridge = floats('/bridge/quat', cos(a) * cos(b), cos(a) * sin(b), sin(a) * cos(b), -sin(a) * sin(b));

test.each([
  ['osc:0,preset=iem', floats('/SceneRotator/ypr', -70, 20, 0)],
  ['osc:0,preset=iem', floats('/SceneRotator/quaternions', w, -x, -y, -z)],
  ['osc:0,preset=sparta', floats('/ypr', 70, -20, 0)],
  ['osc:0,preset=sparta', floats('/quaternion', w, -x, -y, -z)],
  ['osc:0,preset=salte', floats('/rendering/htrpy', 5, 20, -70)],
  ['osc:0,preset=nvsonic', floats('/rpy', 5, 20, -70)],
  ['osc:0,preset=nvsonic', bridge],
  ['osc:0,preset=berta', berta],
  ['osc:0,address=/head,order=rpy,unit=rad,invert=yaw', floats('/head', 0.1, rad(20), rad(-70))],
  ['osc:0,address=/head,order=___xyzw', floats('/head', 1, 2, 3, x, y, z, w)],
  ['osc:0,invert=yaw+pitch', floats('/ypr', -70, -20)],
  ['opentrack:0', opentrackPacket(1, 2, 3, -70, 20, 5)],
  ['opentrack:0,invert=pitch', opentrackPacket(1, 2, 3, -70, -20, 5)],
])('%s reads packet %# and passes over its pieces and garbage', async (spec, packet) => {
  const { poses, send } = await overUdp(spec);
  const garbled = [0xff, 0x7e].map((byte) => Buffer.from(packet).fill(byte, packet.length - 8));
  send(packet.subarray(0, 13), packet.subarray(13), ...garbled, packet);
  await vi.waitFor(() => expect(poses).toEqual([POSE]), { interval: 5 });
});

test('angles that come one a message add up', async () => {
  const { poses, send } = await overUdp('osc:0,preset=sparta');
  send(floats('/yaw', 70), floats('/pitch', -20), floats('/roll', 5));
  await vi.waitFor(() => expect(poses).toEqual([[70, 0], POSE, POSE]));
});

test('the status of a lost tracker names an address that came instead', async () => {
  const { head, send } = await overUdp('osc:0,preset=iem');
  send(floats('/ypr', 1, 2, 3));
  await vi.waitFor(() => expect(head.status.description).toContain('Messages came to /ypr'));
});
