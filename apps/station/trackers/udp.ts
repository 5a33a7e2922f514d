import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { InputError } from '#base';
import { messageOf } from '#playback';
import type { Spec } from './spec.js';

const LOOPBACK = '127.0.0.1';

/** Listens at the `[HOST:]PORT` of a SPEC. `name` is the protocol's, for messages. */
export async function listenUdp(
  name: string,
  { kind, argument }: Spec,
  defaultPort: number,
  onPacket: (packet: Buffer) => void,
): Promise<{ place: string; close(): void }> {
  const [, host = LOOPBACK, port] = /^(?:([^:]+):)?(\d+)$/.exec(argument ?? String(defaultPort)) ?? [];
  if (!(Number(port) < 2 ** 16))
    throw new InputError(
      `"${argument}" is no port for ${name}.`,
      `Write ${kind}, ${kind}:${defaultPort} or ${kind}:0.0.0.0:${defaultPort}, and any options after a comma.`,
    );
  const socket = createSocket('udp4');
  try {
    await once(socket.bind(Number(port), host), 'listening');
  } catch (error) {
    socket.close();
    throw new InputError(
      `The station cannot listen for ${name} on ${host}:${port} (${messageOf(error)}).`,
      `Close the program that uses this port, or choose another, as in ${kind}:${defaultPort + 1}.`,
    );
  }
  // One failed read loses one packet; the status shows if they stop coming.
  socket.on('error', () => {});
  socket.on('message', onPacket);
  return { place: `${host}:${socket.address().port}`, close: () => void socket.close() };
}
