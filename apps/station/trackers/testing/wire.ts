import { createSocket } from 'node:dgram';
import { onTestFinished } from 'vitest';
import { Head } from '../head.js';

// Packets are put together by hand from the OSC 1.0 specification.
export const padded = (text) => Buffer.concat([Buffer.from(text)], 4 * Math.ceil((text.length + 1) / 4));
export const word = (value, write) => {
  const bytes = Buffer.alloc(4);
  bytes[write](value);
  return bytes;
};
export const floats = (address, ...values) =>
  Buffer.concat([
    padded(address),
    padded(`,${'f'.repeat(values.length)}`),
    ...values.map((v) => word(v, 'writeFloatBE')),
  ]);
export const bundle = (...parts) =>
  Buffer.concat([
    padded('#bundle'),
    Buffer.alloc(8),
    ...parts.flatMap((p) => [word(p.length, 'writeInt32BE'), p]),
  ]);

export async function tracked(spec) {
  const poses = [];
  const head = new Head((pose) => poses.push([pose.yawDeg, pose.pitchDeg]));
  await head.track(spec);
  onTestFinished(() => head.close());
  return { head, poses };
}

export const portIn = (text) => Number(/127\.0\.0\.1:(\d+)/.exec(text)[1]);

export async function overUdp(spec = 'osc:0') {
  const { head, poses } = await tracked(spec);
  const port = portIn(head.status.description);
  const sender = createSocket('udp4');
  onTestFinished(() => void sender.close());
  const send = (...packets) => packets.forEach((each) => sender.send(each, port, '127.0.0.1'));
  return { head, poses, port, send };
}

export const rad = (deg) => (deg * Math.PI) / 180;

/** The textbook quaternion of a head turned left and then tilted up: x to the front, y to the left, z up. */
export function headQuaternion(leftDeg, upDeg) {
  const [a, b] = [rad(leftDeg) / 2, rad(upDeg) / 2];
  const { sin, cos } = Math;
  return { w: cos(a) * cos(b), x: sin(a) * sin(b), y: -cos(a) * sin(b), z: sin(a) * cos(b) };
}

export const opentrackPacket = (...values) => Buffer.from(Float64Array.from(values).buffer);
