import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Outline } from '#study';
import { LibraryService } from '../library/library.service.js';
import { packageRoot } from '../package-root.js';
import { Queue } from '../queue.js';
import type { OutlineRequest } from './outline.js';

const MAIN = join(packageRoot, 'dist', 'apps', 'server', 'drafts', 'outline-worker.js');

/** A large design takes seconds to expand. On a thread of its own, typing one delays no participant's button. */
@Injectable()
export class OutlineService implements OnModuleDestroy {
  private worker?: Worker;
  private readonly queue = new Queue();

  constructor(private readonly library: LibraryService) {}

  async of(source: string): Promise<Outline> {
    const entries = await this.library.entries();
    const durationsS = new Map(
      entries.flatMap(({ path, facts }) => (facts ? [[path, facts.length / facts.sampleRateHz]] : [])),
    );
    const request = { source, library: this.library.placed(entries), durationsS };
    return this.queue.run(() => this.ask(request));
  }

  async onModuleDestroy(): Promise<void> {
    await this.worker?.terminate();
  }

  /** Rejects if the worker throws, which also ends it. */
  private async ask(request: OutlineRequest): Promise<Outline> {
    this.worker ??= new Worker(MAIN, { execArgv: [] }).once('error', () => (this.worker = undefined));
    this.worker.postMessage(request);
    const [outline] = await once(this.worker, 'message');
    return outline;
  }
}
