import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { z } from 'zod';
import { ConsoleClient } from '../../../apps/cli/rehearsal/console-client.js';
import { packageRoot } from '../../../apps/server/package-root.js';

const greetingSchema = z.object({ url: z.string(), port: z.number(), password: z.string() });
type Greeting = z.infer<typeof greetingSchema>;

/** `auralab serve` in a process of its own, on a free port. */
export class ServerProcess {
  private constructor(
    readonly child: ChildProcess,
    readonly address: Greeting,
    readonly experimenter: ConsoleClient,
    /** What it has printed on stderr. */
    readonly log: string[],
  ) {}

  static async start(dataFolder: string, defer: (cleanUp: () => unknown) => void): Promise<ServerProcess> {
    const flags = ['--port', '0', '--no-station', '--json', '--data', dataFolder];
    const child = spawn(process.execPath, [join(packageRoot, 'bin', 'auralab.js'), 'serve', ...flags]);
    defer(() => kill(child));
    const log: string[] = [];
    child.stderr.on('data', (text) => log.push(String(text)));
    const address = await new Promise<Greeting>((resolve, reject) => {
      let printed = '';
      child.once('exit', (code) => reject(new Error(`The server ended with ${code}: ${log.join('')}`)));
      child.stdout.on('data', (text) => {
        printed += text;
        if (printed.endsWith('\n}\n')) resolve(greetingSchema.parse(JSON.parse(printed)));
      });
    });
    return new ServerProcess(child, address, await ConsoleClient.signIn(address.url, address.password), log);
  }

  kill(): Promise<void> {
    return kill(this.child);
  }

  /** Stands for a full disk: the system refuses each of this process's writes to a file. Needs Linux's `prlimit`. */
  refuseWrites(refused: boolean): void {
    execFileSync('prlimit', ['--pid', String(this.child.pid), `--fsize=${refused ? 0 : 'unlimited'}:`]);
  }
}

async function kill(child: ChildProcess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}
