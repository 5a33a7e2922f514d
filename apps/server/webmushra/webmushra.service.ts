import { posix } from 'node:path';
import { Injectable } from '@nestjs/common';
import {
  type ConfigImport,
  type ConfigReading,
  type ConfigReadingCreate,
  entryFileSchema,
  fitName,
  type Job,
  type JobOutcome,
} from '#study';
import { InputError } from '#base';
import { DraftsService } from '../drafts/drafts.service.js';
import { JobsService } from '../jobs/jobs.service.js';
import { runTask } from '../jobs/run-task.js';
import type { TaskOutput } from '../jobs/tasks.js';
import { LibraryService } from '../library/library.service.js';
import { freePath } from '../library/paths.js';
import { type ReceivedFile, UploadsService } from '../library/uploads.service.js';
import { Settings } from '../settings.js';

const MAX_CONFIG_BYTES = 2 ** 23;

/** Turns an uploaded config into a draft, and its audio into a folder of the library. */
@Injectable()
export class WebMushraService {
  constructor(
    private readonly uploads: UploadsService,
    private readonly library: LibraryService,
    private readonly drafts: DraftsService,
    private readonly jobs: JobsService,
    private readonly settings: Settings,
  ) {}

  read({ config, paths }: ConfigReadingCreate, signal: AbortSignal): Promise<ConfigReading> {
    const input = { config: this.configOf(config), paths };
    return runTask(this.settings.dataFolder, { name: 'readConfig', input, signal }, (reading) => reading);
  }

  startImport(request: ConfigImport): Promise<Job> {
    const config = this.configOf(request.config);
    const files = request.files.map(({ path, uploadId }) => ({ ...this.uploads.get(uploadId), path }));
    const uploadIds = [config, ...files].map(({ id }) => id);
    const { base, name: stem } = posix.parse(config.path);
    return this.jobs.start({
      kind: 'import',
      title: `Import ${base}`,
      queue: 'files',
      needs: (id) => uploadIds.includes(id),
      run: async (supervision) => {
        const taken = (await this.library.entries()).map(({ path }) => path);
        const input = {
          config,
          files,
          name: freePath(
            fitName(stem),
            taken.map((path) => path.split('/')[0]),
          ),
        };
        try {
          return await runTask(
            this.settings.dataFolder,
            { name: 'importConfig', input, ...supervision },
            (output) => this.store(output, files, `Imported with the webMUSHRA config ${base}`),
          );
        } finally {
          for (const id of uploadIds) await this.uploads.discard(id);
        }
      },
    });
  }

  private configOf({ path, uploadId }: ConfigImport['config']): ReceivedFile & { path: string } {
    const file = this.uploads.get(uploadId);
    if (file.bytes > MAX_CONFIG_BYTES)
      throw new InputError('This is too large for a config.', 'Choose the YAML file.', { file: file.name });
    return { ...file, path };
  }

  /** All entries and the draft, or none. */
  private async store(
    { source, entries, warnings }: TaskOutput<'importConfig'>,
    files: ReceivedFile[],
    origin: string,
  ): Promise<JobOutcome> {
    const added: string[] = [];
    try {
      for (const { file, loose, ...entry } of entries) {
        const own = {
          files: [entryFileSchema.parse(files[file])],
          origin,
          licence: '',
          making: null,
          cacheKey: null,
        };
        added.push((await this.library.add({ ...entry, ...own }, [files[file], ...loose])).id);
      }
      return { draftId: (await this.drafts.create(source)).id, warnings };
    } catch (error) {
      for (const id of added) await this.library.remove(id);
      throw error;
    }
  }
}
