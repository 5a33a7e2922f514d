import { createSocket } from 'node:dgram';
import { toBuffer } from 'osc-min';
import { onTestFinished } from 'vitest';

/** Sends poses to the station that reported `status`, which was started with `osc:0`. */
export function oscSender(status) {
  const port = Number(/:(\d+)/.exec(status.tracker.description)[1]);
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  return (yawDeg, pitchDeg) =>
    socket.send(toBuffer({ address: '/ypr', args: [yawDeg, pitchDeg, 0] }), port, '127.0.0.1');
}
