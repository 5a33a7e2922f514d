import { resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { fitName, type Job, type JobOutcome, type StudyJob, trialCount } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { LibraryService } from '../library/library.service.js';
import { saveDraftedStudy, saveStudy } from '../studies/study-records.js';
import { JobsService } from './jobs.service.js';
import { runTask, scratchPath } from './run-task.js';
import type { TaskOutput } from './tasks.js';

type Prepared = TaskOutput<'prepare'>;

interface FromDraft {
  replaces: string | null;
  onAdded(studyId: string): Promise<void>;
}

/** Studies that come as text, and whose files are the library's. */
@Injectable()
export class StudyJobsService {
  constructor(
    private readonly jobs: JobsService,
    private readonly library: LibraryService,
    private readonly database: Database,
    private readonly console: ConsoleGateway,
  ) {}

  /** The audio stays until the server stops, so that a check after a small change is quick. */
  check(request: StudyJob): Promise<Job> {
    const job = { kind: 'check-study', title: `Check the study ${request.name}` };
    return this.start(job, request, scratchPath(this.database.folder, 'audio'), async () => null);
  }

  add(request: StudyJob, draft?: FromDraft): Promise<Job> {
    const job = { kind: 'add-study', title: `Add the study ${request.name}` };
    return this.start(job, request, this.database.folder, async ({ prepared, entryIds }) => {
      const id = draft
        ? await saveDraftedStudy(this.database, fileOf(request), prepared, draft.replaces)
        : await saveStudy(this.database, fileOf(request), prepared);
      const entries = { [draft ? 'set' : 'connect']: entryIds.map((each) => ({ id: each })) };
      await this.database.study.update({ where: { id }, data: { entries } });
      await draft?.onAdded(id);
      this.console.changed('sessions');
      this.console.changed('library');
      return id;
    });
  }

  private start(
    job: { kind: string; title: string },
    request: StudyJob,
    storeFolder: string,
    save: (output: Prepared) => Promise<string | null>,
  ): Promise<Job> {
    return this.jobs.start({
      ...job,
      queue: 'computing',
      // Which entries the text names shows only as it is prepared.
      needs: () => true,
      run: async (supervision) => {
        const library = this.library.placed(await this.library.entries());
        const input = { ...fileOf(request), library, storeFolder: resolve(storeFolder) };
        return runTask(this.database.folder, { name: 'prepare', input, ...supervision }, async (output) =>
          outcomeOf(output, await save(output)),
        );
      },
    });
  }
}

const fileOf = ({ name, source }: StudyJob) => ({ path: `${fitName(name)}.yaml`, source });

function outcomeOf({ prepared }: Prepared, id: string | null): JobOutcome {
  const { study, stimuli, sampleRateHz, warnings, departures } = prepared;
  return {
    warnings,
    study: {
      id,
      title: study.title,
      trials: trialCount(study),
      stimuli: stimuli.length,
      sampleRateHz,
      departures,
    },
  };
}
