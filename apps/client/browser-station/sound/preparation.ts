import type { EngineTrial } from '#render';
import type { TrialAudio } from '#study/protocol';
import type { FileAccess, FromWorker, ToWorker } from './messages.js';

/** One trial on its way into memory. Each has a worker of its own, whose end frees all that it used. */
export class Preparation {
  readonly audio: Promise<EngineTrial>;
  private readonly worker = new Worker(new URL('./prepare-worker.ts', import.meta.url), { type: 'module' });

  constructor(
    readonly trial: TrialAudio,
    access: FileAccess,
  ) {
    this.audio = new Promise<EngineTrial>((resolve, reject) => {
      const fail = (why: string) => reject(new Error(`The browser could not load the trial's audio. ${why}`));
      this.worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) =>
        'audio' in data ? resolve(data.audio) : fail(data.failure),
      );
      this.worker.addEventListener('error', () => fail('Its worker did not run. Reload the page.'));
      this.worker.addEventListener('messageerror', () => fail('It has too little memory.'));
    });
    const end = () => this.cancel();
    this.audio.then(end, end);
    this.worker.postMessage({ access, trial } satisfies ToWorker, []);
  }

  cancel(): void {
    this.worker.terminate();
  }
}
