import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

interface Line {
  device: Socket;
  server: Socket;
  isDead: boolean;
}

/** One device's network. Its address outlasts the servers behind it, and it fails when it is told to. */
export class Relay {
  private readonly lines = new Set<Line>();
  private readonly listener = createServer({ noDelay: true }, (device) => this.join(device));

  /** `serverPort` is null while no server runs. */
  private constructor(private readonly serverPort: () => number | null) {}

  static async open(serverPort: () => number | null): Promise<Relay> {
    const relay = new Relay(serverPort);
    await once(relay.listener.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.listener.address() as AddressInfo).port}`;
  }

  /** Both ends notice at once. */
  cut(): void {
    for (const { device, server } of this.lines) for (const end of [device, server]) end.destroy();
  }

  /**
   * As when a tablet sleeps: nothing reaches it, and after `noticedMs` it gives the connection up. The server is never
   * told. What the device still sends arrives only if `delivers`.
   */
  fade(noticedMs: number, delivers: boolean): void {
    for (const line of this.lines) {
      line.isDead = true;
      line.server.unpipe().resume();
      if (!delivers) line.device.unpipe().resume();
      setTimeout(() => line.device.destroy(), noticedMs);
    }
  }

  close(): void {
    this.cut();
    this.listener.close();
  }

  private join(device: Socket): void {
    const port = this.serverPort();
    if (port === null) return void device.destroy();
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    const line = { device, server, isDead: false };
    this.lines.add(line);
    device.pipe(server, { end: false }).pipe(device);
    device.on('error', () => {}).on('close', () => line.isDead || server.destroy());
    server
      .on('error', () => {})
      .on('close', () => {
        this.lines.delete(line);
        device.destroy();
      });
  }
}
