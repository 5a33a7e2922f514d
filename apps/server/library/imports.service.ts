import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { posix } from 'node:path';
import { ConflictException, Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { InputError } from '#base';
import { entryCreateSchema, type Job, type Proposal, type proposalCreateSchema, type Reading } from '#study';
import { JobsService } from '../jobs/jobs.service.js';
import { runTask, type Supervision } from '../jobs/run-task.js';
import type { TaskOutput } from '../jobs/tasks.js';
import { Settings } from '../settings.js';
import type { Entry, PlacedEntry } from './entry.js';
import { checkReading } from './kinds.js';
import { LibraryService } from './library.service.js';
import { freePath, requireFree } from './paths.js';
import { UploadsService } from './uploads.service.js';

type Description = Omit<z.input<typeof entryCreateSchema>, 'uploadIds'>;

/** Makes entries of files. None joins the library, or gets other options, before it has been read whole with them. */
@Injectable()
export class ImportsService {
  constructor(
    private readonly library: LibraryService,
    private readonly uploads: UploadsService,
    private readonly jobs: JobsService,
    private readonly settings: Settings,
  ) {}

  async propose(
    { files, separate }: z.output<typeof proposalCreateSchema>,
    signal: AbortSignal,
  ): Promise<Proposal[]> {
    const input = {
      files: files.map(({ uploadId, folder }) => ({ ...this.uploads.get(uploadId), folder })),
      separate,
    };
    const taken = (await this.library.entries()).map(({ path }) => path);
    return runTask(this.settings.dataFolder, { name: 'propose', input, signal }, (proposals) => {
      const free = new Map<unknown, string>();
      const renamed = proposals.map((proposal) => {
        const path = freePath(proposal.path, taken);
        taken.push(path);
        free.set(proposal.path, path);
        return { ...proposal, path };
      });
      // An option that names one of these files must follow it, or it would name an older entry.
      const followed = (options: Proposal['options']) =>
        Object.fromEntries(Object.entries(options).map(([name, value]) => [name, free.get(value) ?? value]));
      return renamed.map((proposal) => ({ ...proposal, options: followed(proposal.options) }));
    });
  }

  async startImport(request: Proposal): Promise<Job> {
    await this.check(request);
    return this.jobs.start({
      kind: 'import',
      title: `Add ${request.path}`,
      queue: 'files',
      needs: (id) => request.uploadIds.includes(id),
      run: async (supervision) => {
        const { id, warnings } = await this.import(request, supervision);
        return { entryId: id, warnings };
      },
    });
  }

  /** An upload that a job is importing stays for that job. */
  async discard(uploadId: string): Promise<void> {
    if (!this.jobs.needing(uploadId, 'import')) await this.uploads.discard(uploadId);
  }

  /** Copies a file of the server's own, such as a recording, into the library. It is no job, so a job can call it. */
  async addFile(file: string, description: Description, supervision: Supervision = {}): Promise<Entry> {
    const { size } = await stat(file);
    const { id } = await this.uploads.receive(posix.basename(description.path), createReadStream(file), size);
    try {
      return await this.import(entryCreateSchema.parse({ ...description, uploadIds: [id] }), supervision);
    } finally {
      await this.uploads.discard(id);
    }
  }

  async startReading(id: string, wanted: Reading): Promise<Job> {
    const { path, kind, isFolder, studies } = await this.library.view(id);
    const reading = checkReading(wanted, isFolder);
    if (reading.kind !== kind && studies.length > 0)
      throw new ConflictException(
        `${path} stays what it is, because the study "${studies[0].title}" uses it.`,
      );
    return this.jobs.start({
      kind: 'reading',
      title: `Read ${path} anew`,
      queue: 'files',
      needs: (each) => each === id,
      run: async (supervision) => {
        const present = await this.library.entry(id);
        const { overview: _, ...kept } = present.pages;
        const [entry] = this.library.placed([{ ...present, ...reading }]);
        return this.examine(entry, supervision, async ({ loose, ...found }) => {
          const pages = { ...kept, ...found.pages };
          // With other options, a result is no longer what its operation made.
          await this.library.update(id, { ...reading, ...found, pages, cacheKey: null }, loose);
          return { entryId: id, warnings: found.warnings };
        });
      },
    });
  }

  private async check({ uploadIds, path, kind, options }: Proposal) {
    const files = uploadIds.map((id) => this.uploads.get(id)).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (new Set(files.map(({ name }) => name.toLowerCase())).size < files.length)
      throw new InputError('Two of the files have the same name.', 'Rename them, and add them again.');
    requireFree(
      path,
      (await this.library.entries()).map((entry) => entry.path),
    );
    const isFolder = files.length > 1;
    return { path, files, isFolder, ...checkReading({ kind, options }, isFolder) };
  }

  private async import(request: Proposal, supervision: Supervision): Promise<Entry> {
    const draft = await this.check(request);
    const { origin, licence, uploadIds } = request;
    return this.examine({ ...draft, id: '' }, supervision, async ({ loose, ...found }) => {
      const whole = { ...draft, ...found, origin, licence, making: null, cacheKey: null };
      const entry = await this.library.add(whole, [...draft.files, ...loose]);
      for (const id of uploadIds) await this.uploads.discard(id);
      return entry;
    });
  }

  private async examine<T>(
    entry: PlacedEntry,
    supervision: Supervision,
    finish: (output: TaskOutput<'examine'>) => Promise<T>,
  ): Promise<T> {
    const input = { entry, library: this.library.placed(await this.library.entries()) };
    return runTask(this.settings.dataFolder, { name: 'examine', input, ...supervision }, finish);
  }
}
