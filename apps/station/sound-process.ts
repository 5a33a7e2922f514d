import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '#base';
import type { FromSound, Method, OutputList, SoundNotice, SoundService, ToSound } from './sound/messages.js';

/** By the package's import map, which leads to the built file even when this one runs from source. */
export const builtFile = (...names: string[]): string =>
  join(dirname(createRequire(import.meta.url).resolve('#station')), ...names);

/** The station's handle on its sound process (./sound/main.ts). */
export class SoundProcess {
  /** Resolves when the process is gone, for whatever reason. */
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly calls = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  /** A crash of the sound library leaves its crash.log in `folder`. */
  constructor(folder: string, onNotice: (notice: SoundNotice) => void) {
    this.child = fork(builtFile('sound', 'main.js'), {
      cwd: folder,
      // The memory reducer would collect garbage seconds after a load, in the middle of the sound.
      execArgv: ['--expose-gc', '--no-memory-reducer'],
      // Linux shares the processor between sessions first. The process ends with its IPC channel all the same.
      detached: process.platform === 'linux',
      stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
    });
    // naudiodon2 tells of an underrun nowhere but on its standard output.
    this.child.stdout?.on(
      'data',
      (text: Buffer) => text.includes('underflow') && this.send({ type: 'dropout' }),
    );
    this.child.on('message', (message: FromSound) =>
      'id' in message ? this.settle(message) : onNotice(message),
    );
    this.exited = new Promise<void>((resolve) => {
      this.child.on('exit', () => resolve()).on('error', () => resolve());
    }).then(() => {
      this.child.removeAllListeners('message');
      for (const { reject } of this.calls.values()) reject(stopped());
      this.calls.clear();
    });
  }

  call<M extends Method>(method: M, ...[argument]: Parameters<SoundService[M]>): ReturnType<SoundService[M]> {
    return new Promise((resolve, reject) => {
      if (!this.child.connected) return reject(stopped());
      const id = ++this.lastId;
      this.calls.set(id, { resolve, reject });
      this.send({ type: 'call', id, method, argument });
    }) as ReturnType<SoundService[M]>;
  }

  /** Does nothing once the process is gone. */
  send(message: ToSound): void {
    if (this.child.connected) this.child.send(message, () => {});
  }

  async close(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    const deadline = setTimeout(() => this.child.kill('SIGKILL'), 2000);
    await this.exited;
    clearTimeout(deadline);
  }

  private settle(answer: Extract<FromSound, { id: number }>): void {
    const call = this.calls.get(answer.id);
    this.calls.delete(answer.id);
    if (answer.type === 'result') call?.resolve(answer.value);
    else
      call?.reject(answer.remedy ? new InputError(answer.problem, answer.remedy) : new Error(answer.problem));
  }
}

const stopped = () =>
  new Error(
    "The station's sound process has stopped. Check the sound device, and that the station has enough memory.",
  );

async function list(method: 'listOutputs' | 'listInputs'): Promise<OutputList> {
  const sound = new SoundProcess(tmpdir(), () => {});
  try {
    return await sound.call(method);
  } finally {
    await sound.close();
  }
}

/** The sound devices with at least two outputs. */
export const listOutputs = (): Promise<OutputList> => list('listOutputs');

/** The sound devices that can record. */
export const listInputs = (): Promise<OutputList> => list('listInputs');
