import { createSocket } from 'node:dgram';
import { toBuffer } from 'osc-min';
import { wrapDeg } from '#dsp';

const PACKET_MS = 10;

/** A simulated head tracker that streams OSC to a port on this computer. */
export class Tracker {
  private readonly socket = createSocket('udp4');
  private readonly timer = setInterval(() => this.send(), PACKET_MS);
  private yawDeg = () => 0;

  constructor(private readonly port: number) {}

  /** Sends a packet at once. */
  face(yawDeg: number): void {
    this.yawDeg = () => yawDeg;
    this.send();
  }

  keepTurning(degPerS: number): void {
    this.yawDeg = () => wrapDeg((degPerS * performance.now()) / 1000);
  }

  close(): void {
    clearInterval(this.timer);
    this.socket.close();
  }

  private send(): void {
    this.socket.send(toBuffer({ address: '/yaw', args: [this.yawDeg()] }), this.port, '127.0.0.1');
  }
}
