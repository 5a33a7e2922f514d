import type { OpenTracker } from './tracker.js';
import { listenUdp } from './udp.js';

const DEFAULT_PORT = 4242;
const PACKET_BYTES = 48;
const FARTHEST_CM = 10_000;

/** "UDP over network": x, y and z in centimetres, then yaw, pitch and roll in degrees, as little-endian doubles. */
export const openOpentrack: OpenTracker = async (spec, onAttitude) => {
  const { place, close } = await listenUdp('opentrack', spec, DEFAULT_PORT, (packet) => {
    if (packet.length !== PACKET_BYTES) return;
    const values = Array.from({ length: 6 }, (_, i) => packet.readDoubleLE(8 * i));
    if (!values.every((value, i) => Math.abs(value) <= (i < 3 ? FARTHEST_CM : 360))) return;
    const [yaw, pitch, roll] = values.slice(3);
    onAttitude({ yawDeg: -yaw, pitchDeg: pitch, rollDeg: -roll });
  });
  return { description: `opentrack on ${place}.`, close };
};
