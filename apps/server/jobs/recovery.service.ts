import { rm } from 'node:fs/promises';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { claimScratch, type Release } from '../database/locks.js';
import { LibraryService } from '../library/library.service.js';
import { Settings } from '../settings.js';
import { removeAbandonedStaging } from '../store/file-store.js';
import { JobsService } from './jobs.service.js';
import { scratchPath } from './run-task.js';

/** Clears up after the server that ran before, however that ended. */
@Injectable()
export class RecoveryService implements OnModuleInit, OnApplicationShutdown {
  private release: Release | null = null;

  constructor(
    private readonly settings: Settings,
    private readonly jobs: JobsService,
    private readonly library: LibraryService,
  ) {}

  async onModuleInit(): Promise<void> {
    this.release = await claimScratch(this.settings.dataFolder);
    if (!this.release) return;
    await rm(scratchPath(this.settings.dataFolder), { recursive: true, force: true, maxRetries: 3 });
    await removeAbandonedStaging(this.settings.dataFolder);
    await this.jobs.failUnfinished();
    await this.library.tidy();
  }

  onApplicationShutdown(): void {
    this.release?.();
    this.release = null;
  }
}
