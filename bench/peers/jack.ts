import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Signal } from '#dsp';
import { readSignal } from '#formats';
import { end, until } from '../../tests/support/waiting.js';
import type { Scope } from '../benchmark.js';
import { runProgram } from '../support/processes.js';
import { BLOCK_FRAMES, RATE_HZ } from '../support/work.js';

/** A private JACK server on the dummy driver, and its clients. */
export class Jack {
  private readonly env: NodeJS.ProcessEnv;

  private constructor(private readonly scope: Scope) {
    this.env = {
      ...process.env,
      // Keeps the user's settings for the clients out of it.
      HOME: scope.folder,
      JACK_DEFAULT_SERVER: `auralab-bench-${process.pid}`,
      JACK_NO_START_SERVER: '1',
      JACK_NO_AUDIO_RESERVATION: '1',
    };
  }

  static async start(scope: Scope): Promise<Jack> {
    const jack = new Jack(scope);
    // In its synchronous mode the server waits for a late client instead of skipping a block.
    jack.launch('jackd', `--no-realtime --sync --timeout 5000 -d dummy -r ${RATE_HZ} -p ${BLOCK_FRAMES}`);
    await jack.portAppears('system:playback_1');
    await jack.run('jack_transport', '', 'play\n');
    return jack;
  }

  launch(program: string, words = ''): ChildProcessWithoutNullStreams {
    const child = spawn(program, words.match(/\S+/g) ?? [], { env: this.env, cwd: this.scope.folder });
    for (const stream of [child.stdout, child.stderr]) stream.resume();
    this.scope.defer(() => end(child));
    return child;
  }

  async run(program: string, words = '', input?: string): Promise<string> {
    const options = { env: this.env, cwd: this.scope.folder, timeout: 30_000 };
    const running = runProgram(program, words.match(/\S+/g) ?? [], options);
    running.child.stdin?.end(input);
    return (await running).stdout;
  }

  async portAppears(name: string): Promise<void> {
    await until(`the JACK port ${name}`, async () => (await this.run('jack_lsp')).includes(name));
  }

  async record(ports: string[]): Promise<Signal> {
    await this.run('jack_rec', `-f recording.wav -d 1 -b 32 -B 131072 ${ports.join(' ')}`);
    return readSignal(join(this.scope.folder, 'recording.wav'));
  }

  /** Runs the clients as fast as they go, until `onTime`, which gets the seconds of sound so far, returns true. */
  async freewheel(onTime: (seconds: number) => boolean): Promise<void> {
    await this.run('jack_freewheel', 'y');
    const clock = this.launch('stdbuf', '-oL jack_showtime');
    let first: number | undefined;
    await new Promise<void>((resolve, reject) => {
      clock.once('exit', () => reject(new Error('jack_showtime has ended.')));
      clock.stdout.on('data', function read(text: Buffer) {
        const latest = [...text.toString().matchAll(/frame\D+(\d+)\s+frame_time/g)].at(-1);
        if (!latest) return;
        first ??= Number(latest[1]);
        if (!onTime((Number(latest[1]) - first) / RATE_HZ)) return;
        clock.stdout.off('data', read);
        resolve();
      });
    });
    await this.run('jack_freewheel', 'n');
    await end(clock);
  }
}
