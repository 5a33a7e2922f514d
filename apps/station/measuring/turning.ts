import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { InputError } from '#base';
import type { Orientation } from '#dsp';
import { nameOf } from './orientations.js';

/** Resolves when the head is there. */
export type Turn = (orientation: Orientation, signal?: AbortSignal) => Promise<void>;

const LONGEST_TURN_MS = 5 * 60_000;

export function requestToTurn(orientation: Orientation): string {
  const { yawDeg } = orientation;
  const side = yawDeg === 0 ? 'straight ahead' : yawDeg > 0 ? 'to its left' : 'to its right';
  return `Turn the head to ${nameOf(orientation)} (${side})`;
}

export function checkTurntable(command: string, orientations: Orientation[] = []): void {
  const needed = [
    '{yaw}',
    ...(new Set(orientations.map(({ pitchDeg }) => pitchDeg)).size > 1 ? ['{pitch}'] : []),
  ];
  const missing = needed.find((name) => !command.includes(name));
  if (missing) {
    throw new InputError(
      `The turntable command has no ${missing}, so it would not know where to turn.`,
      `Put ${missing} where the angle in degrees belongs.`,
    );
  }
}

/** Runs the user's own command in a shell. Only numbers are put into it. */
export const byTurntable =
  (command: string): Turn =>
  async ({ yawDeg, pitchDeg }, signal) => {
    const line = command.replaceAll('{yaw}', String(yawDeg)).replaceAll('{pitch}', String(pitchDeg));
    // What it prints goes to standard error, which leaves standard output to --json.
    const child = spawn(line, { shell: true, stdio: ['ignore', 2, 2], timeout: LONGEST_TURN_MS, signal });
    const [code] = await once(child, 'exit');
    if (code === 0) return;
    throw new InputError(
      `The turntable command "${line}" ${code === null ? 'was stopped, or took more than five minutes' : `ended with code ${code}`}.`,
      'It must end with code 0 once the head has arrived.',
    );
  };

/** Asks on a terminal, and waits for Enter. */
export function byPrompt(
  input: NodeJS.ReadStream,
  say: (text: string) => void,
): { turn: Turn; close(): void } {
  const lines = createInterface({ input, terminal: false });
  let typed = 0;
  let isClosed = false;
  let wake = () => {};
  lines.on('line', () => (typed++, wake())).on('close', () => ((isClosed = true), wake()));
  return {
    close: () => lines.close(),
    async turn(orientation) {
      // An Enter too many would measure a head that nobody has turned. A script's lines all count.
      if (input.isTTY) {
        await new Promise((resolve) => setTimeout(resolve, 50));
        typed = 0;
      }
      say(`${requestToTurn(orientation)}, then press Enter.`);
      if (typed === 0 && !isClosed) await new Promise<void>((resolve) => (wake = resolve));
      if (typed-- > 0) return;
      throw new InputError(
        'Nobody confirmed the turn of the head: the input has ended.',
        'Run it in a terminal, or give --turntable.',
      );
    },
  };
}
