import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { InputError } from '#base';
import { builtFile } from '../../sound-process.js';
import {
  type Duplex,
  type DuplexSettings,
  type FromDuplex,
  TAKE_BEGINS,
  TAKE_ENDS,
  type ToDuplex,
} from './duplex.js';

/** A sound device through naudiodon, in a process of its own (./main.ts). */
export async function openDuplex(settings: DuplexSettings): Promise<Duplex> {
  const child = fork(builtFile('measuring', 'duplex', 'main.js'), {
    cwd: tmpdir(),
    execArgv: [],
    serialization: 'advanced',
    detached: process.platform === 'linux',
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  let onExit = () => {};
  const exited = new Promise<void>((resolve) =>
    child.on('exit', () => resolve()).on('error', () => resolve()),
  );
  void exited.then(() => onExit());

  let stretch = randomUUID();
  let droppedOut = false;
  let onTakeEnd = () => {};
  createInterface(child.stdout!).on('line', (line) => {
    if (line.includes(TAKE_BEGINS)) droppedOut = false;
    else if (line.includes(TAKE_ENDS)) onTakeEnd();
    else if (/(under|over)flow/.test(line)) [stretch, droppedOut] = [randomUUID(), true];
  });

  const call = <T>(message: ToDuplex) =>
    new Promise<T>((resolve, reject) => {
      onExit = () =>
        reject(new InputError('The sound device has stopped.', 'Check its cable and its power.'));
      child.once('message', (answer: FromDuplex) =>
        'value' in answer
          ? resolve(answer.value as T)
          : reject(new InputError(answer.problem, answer.remedy)),
      );
      child.send(message, (error) => error && onExit());
    });
  const close = async () => {
    child.kill('SIGKILL');
    await exited;
  };

  try {
    return {
      description: await call<string>({ open: settings }),
      close,
      async record(request) {
        const ended = new Promise<{ droppedOut: boolean; stretch: string }>((resolve) => {
          onTakeEnd = () => resolve({ droppedOut, stretch });
        });
        const channels = await call<Float32Array[]>({ record: request });
        return {
          channels,
          ...(await Promise.race([ended, exited.then(() => ({ droppedOut: true, stretch }))])),
        };
      },
    };
  } catch (error) {
    await close();
    throw error;
  }
}
