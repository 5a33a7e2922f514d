import { InputError } from '#base';
import { angleBetweenDeg, type Attitude } from '../attitude.js';
import type { Spec } from '../spec.js';
import type { Tracker } from '../tracker.js';
import { openPort, type Port } from './port.js';
import type { SerialProtocol } from './protocol.js';

const TEND_MS = 500;
/** No head turns further than this between two records. */
const JUMP_DEG = 15;
const JUMP_DEG_PER_MS = 1;

/** Records have no checksum, and a changed digit still reads as a number. So a jump needs a second record. */
function withoutJumps(onAttitude: (attitude: Attitude) => void): (attitude: Attitude) => void {
  let passed: Attitude | undefined;
  let doubted: Attitude | undefined;
  let passedMs = 0;
  return (attitude) => {
    const reachDeg = JUMP_DEG + JUMP_DEG_PER_MS * (performance.now() - passedMs);
    const isNear = !passed || angleBetweenDeg(passed, attitude) <= reachDeg;
    if (isNear || (doubted && angleBetweenDeg(doubted, attitude) <= JUMP_DEG)) {
      [passed, doubted, passedMs] = [attitude, undefined, performance.now()];
      onAttitude(attitude);
    } else doubted = attitude;
  };
}

export async function openSerial(
  protocol: SerialProtocol,
  { kind, argument, options }: Spec,
  onAttitude: (attitude: Attitude) => void,
): Promise<Tracker> {
  if (!argument)
    throw new InputError(
      `The tracker ${kind} needs its serial port.`,
      `Write ${kind}:/dev/ttyUSB0 or ${kind}:COM3.`,
    );
  const tracker = new SerialTracker(
    protocol,
    argument,
    options.baud ?? protocol.defaultBaud,
    withoutJumps(onAttitude),
  );
  await tracker.connect();
  tracker.tendLater();
  return tracker;
}

/** Keeps a tracker streaming, through restarts and unplugging. */
class SerialTracker implements Tracker {
  readonly description: string;
  obstacle: string | undefined;
  private port: Port | undefined;
  private timer: NodeJS.Timeout | undefined;
  private hasNewPose = false;
  private isClosed = false;

  constructor(
    private readonly protocol: SerialProtocol,
    private readonly path: string,
    private readonly baud: number,
    private readonly onAttitude: (attitude: Attitude) => void,
  ) {
    this.description = `${protocol.name} on ${path} at ${baud} baud.`;
  }

  async connect(): Promise<void> {
    const port = await openPort(this.path, this.baud);
    if (this.isClosed) return port.close(() => {});
    [this.port, this.obstacle] = [port, undefined];
    const decode = this.protocol.decoder({
      report: (attitude) => {
        [this.hasNewPose, this.obstacle] = [true, undefined];
        this.onAttitude(attitude);
      },
      complain: (obstacle) => (this.obstacle = obstacle),
      send: (command) => port.write(command),
    });
    port.once('data', () => (this.obstacle = 'Bytes come, but no record: check the baud rate and the kind.'));
    port.on('data', (chunk: Buffer) => this.port === port && decode(chunk));
    for (const event of ['error', 'close']) port.on(event, () => this.drop(port));
    port.write(this.protocol.start);
  }

  tendLater(): void {
    if (!this.isClosed) this.timer = setTimeout(() => void this.tend(), TEND_MS);
  }

  close(): void {
    const { port } = this;
    [this.isClosed, this.port] = [true, undefined];
    clearTimeout(this.timer);
    port?.write(this.protocol.stop ?? '', () => port.close(() => {}));
  }

  private async tend(): Promise<void> {
    const command = this.hasNewPose ? this.protocol.upkeep : this.protocol.start;
    this.hasNewPose = false;
    if (!this.port) await this.connect().catch((error: Error) => (this.obstacle = error.message));
    else if (command) this.port.write(command);
    this.tendLater();
  }

  private drop(port: Port): void {
    if (this.port !== port) return;
    [this.port, this.obstacle] = [undefined, 'The port is gone: plug the tracker in again.'];
    port.close(() => {});
  }
}
