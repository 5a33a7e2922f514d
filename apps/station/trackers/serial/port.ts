import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import { InputError } from '#base';
import { messageOf } from '#playback';

type Done = (error: Error | null) => void;

/** What we use of serialport. It is optional, so the build cannot lean on its own types. */
export interface Port extends Duplex {
  open(done: Done): void;
  close(done: Done): void;
}
type PortClass = new (options: { path: string; baudRate: number; autoOpen: false }) => Port;

function loadSerialPort(): PortClass {
  try {
    return createRequire(import.meta.url)('serialport').SerialPort;
  } catch {
    throw new InputError(
      'The library serialport is missing or does not load.',
      'Install Auralab again with its optional dependencies.',
    );
  }
}

/** The library gives no error codes, only each system's own words. */
function remedyFor(cause: string): string {
  if (/permission denied/i.test(cause))
    return 'Join the group that owns the port (on Debian: sudo usermod -aG dialout $USER), then log in again.';
  if (/lock|busy|access denied/i.test(cause)) return 'Close the program that uses this port.';
  return 'Plug the tracker in and check the name: /dev/ttyUSB0 on Linux, /dev/tty.usbserial-… on macOS, COM3 on Windows.';
}

export async function openPort(path: string, baudRate: number): Promise<Port> {
  const port = new (loadSerialPort())({ path, baudRate, autoOpen: false });
  const error = await new Promise<Error | null>((done) => port.open(done));
  if (!error) return port;
  const cause = messageOf(error).replace(/^Error:? |, cannot open .*/g, '');
  throw new InputError(`The serial port ${path} does not open (${cause}).`, remedyFor(cause));
}
