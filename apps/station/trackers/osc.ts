import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { fromBuffer, type OscMessageOutput, type OscPacketOutput } from 'osc-min';
import { InputError } from '#base';
import type { Orientation } from '#dsp';
import { messageOf } from '#playback';
import type { OpenTracker } from './tracker.js';

const DEFAULT_PORT = '9000';
const LOOPBACK = '127.0.0.1';

export const openOsc: OpenTracker = async (argument, onPose) => {
  const [, host = LOOPBACK, port] = /^(?:([^:]+):)?(\d+)$/.exec(argument ?? DEFAULT_PORT) ?? [];
  if (!(Number(port) < 2 ** 16))
    throw new InputError(`"${argument}" is no port for OSC.`, 'Write osc, osc:9000 or osc:0.0.0.0:9000.');
  const socket = createSocket('udp4');
  try {
    await once(socket.bind(Number(port), host), 'listening');
  } catch (error) {
    socket.close();
    throw new InputError(
      `The station cannot listen for OSC on ${host}:${port} (${messageOf(error)}).`,
      'Close the program that uses this port, or choose another, as in osc:9001.',
    );
  }
  let pose: Orientation = { yawDeg: 0, pitchDeg: 0 };
  // One failed read loses one packet; the status shows if they stop coming.
  socket.on('error', () => {});
  socket.on('message', (packet) => {
    for (const message of messagesIn(packet)) {
      const next = poseAfter(message, pose);
      if (next) onPose((pose = next));
    }
  });
  return {
    description: `OSC on ${host}:${socket.address().port}, /yaw or /ypr.`,
    close: () => socket.close(),
  };
};

/** None for a garbled packet. A bundle's time tag is ignored: a pose is of use only at once. */
function messagesIn(bytes: Uint8Array): OscMessageOutput[] {
  const flatten = (packet: OscPacketOutput): OscMessageOutput[] =>
    packet.oscType === 'bundle' ? packet.elements.flatMap(flatten) : [packet];
  try {
    return flatten(fromBuffer(bytes));
  } catch {
    return [];
  }
}

function poseAfter({ address, args }: OscMessageOutput, before: Orientation): Orientation | null {
  const [first, second] = args.map(({ value }) => (typeof value === 'number' ? value : NaN));
  if (address !== '/yaw' && address !== '/ypr') return null;
  const pose = { yawDeg: first, pitchDeg: address === '/ypr' ? second : before.pitchDeg };
  return Number.isFinite(pose.yawDeg + pose.pitchDeg) ? pose : null;
}
