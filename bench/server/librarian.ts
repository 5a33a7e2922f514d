import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { hashOfFile } from '#formats';
import { jobSchema } from '#study';
import type { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';
import { libraryFilePath, sha256 } from '../../apps/server/store/file-store.js';
import { noiseWav } from '../../tests/support/crowd/study.js';
import { runJob } from './jobs.js';

/** Uploads and imports one file after another, so that faults find both under way. */
export class Librarian {
  readonly finished: string[] = [];
  cutOff = 0;
  private isStopping = false;
  private readonly ended: Promise<void>;

  /** `experimenter` gives the present server's. */
  constructor(private readonly experimenter: () => ConsoleClient) {
    this.ended = this.run();
  }

  stop(): Promise<void> {
    this.isStopping = true;
    return this.ended;
  }

  /** All that is wrong: a finished import that is missing, an entry without its bytes, a job that never ends. */
  async audit(dataFolder: string): Promise<string[]> {
    const get = async (path: string): Promise<unknown> => (await this.experimenter().request(path)).json();
    const entries = z.array(z.object({ path: z.string() })).parse(await get('/api/library/entries'));
    const paths = entries.map(({ path }) => path);
    const wrong = this.finished.filter((path) => !paths.includes(path)).map((path) => `${path} is lost.`);
    for (const path of paths) {
      const hash = sha256(noiseWav(path));
      if ((await hashOfFile(libraryFilePath(dataFolder, hash)).catch(() => null)) !== hash)
        wrong.push(`${path} is damaged.`);
    }
    for (const { title, state } of z.array(jobSchema).parse(await get('/api/jobs')))
      if (state === 'queued' || state === 'running') wrong.push(`"${title}" is still ${state}.`);
    return wrong;
  }

  private async run(): Promise<void> {
    for (let number = 0; !this.isStopping; number++) {
      const [path, experimenter] = [`import${number}.wav`, this.experimenter()];
      const uploadId = await experimenter.upload(path, noiseWav(path)).catch(() => delay(100));
      if (!uploadId) continue;
      await runJob(experimenter, '/api/library/entries', {
        uploadIds: [uploadId],
        path,
        kind: 'signal',
      }).then(
        () => this.finished.push(path),
        () => this.cutOff++,
      );
    }
  }
}
