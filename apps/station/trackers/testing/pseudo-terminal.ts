import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { onTestFinished } from 'vitest';
import { findTool } from '../../../../tests/support/tools.js';

const RELAY = `
import os, pty, select, sys, tty
device, port = pty.openpty()
tty.setraw(port)
os.symlink(os.ttyname(port), sys.argv[1])
os.write(2, b'ready')
while True:
    for source in select.select([0, device], [], [])[0]:
        data = os.read(source, 4096)
        if not data:
            os.unlink(sys.argv[1])
            sys.exit()
        os.write(device if source == 0 else 1, data)
`;

function hasSerialPort() {
  try {
    return Boolean(createRequire(import.meta.url)('serialport'));
  } catch {
    return false;
  }
}

export const hasPseudoTerminal = Boolean(findTool('python3')) && hasSerialPort();

/** Plays the tracker's end of a serial port at `path`. */
export async function plugIn(path) {
  const child = spawn('python3', ['-c', RELAY, path]);
  const exited = once(child, 'exit');
  const device = {
    commands: '',
    write: (bytes) => child.stdin.write(bytes),
    unplug: async () => void (child.stdin.end(), await exited),
  };
  child.stdout.on('data', (text) => (device.commands += text));
  onTestFinished(device.unplug);
  await once(child.stderr, 'data');
  return device;
}
