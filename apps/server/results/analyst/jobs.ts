import { Random } from '#base';
import { renderReport } from '#stats/report';
import type { Analysis } from '#study';
import { newToken } from '../../access/secrets.js';
import type { Database } from '../../database/database.js';
import { collectRatings } from '../collect-ratings.js';
import { zipOf } from '../export/archives.js';
import { wholeExport } from '../export/whole-export.js';
import { byPart } from '../parts.js';
import { analyseStudy } from '../report/analyse-study.js';

/** What the analysis process does. Requests and results are copied between processes, so they are plain data. */
export const jobs = {
  async analysis(
    database: Database,
    { studyId, codeSeed }: { studyId: string; codeSeed: string },
  ): Promise<Analysis> {
    const collected = await collectRatings(database, studyId, new Random(codeSeed));
    const reports: Record<string, string> = {};
    for (const [name, own] of byPart(collected))
      reports[name] = renderReport(await analyseStudy(database, own));
    return { report: Object.values(reports)[0], ...(collected.prepared.study.parts && { parts: reports }) };
  },

  async exportZip(
    database: Database,
    { studyId, ...options }: { studyId: string; freeText: boolean },
  ): Promise<Uint8Array> {
    const collected = await collectRatings(database, studyId, new Random(newToken()));
    return zipOf(await wholeExport(database, collected, options));
  },
};

export type JobName = keyof typeof jobs;
export type JobRequest<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export interface Job<Name extends JobName> {
  name: Name;
  dataFolder: string;
  request: JobRequest<Name>;
}

/** A refusal is the user's to mend; a failure is ours. */
export type JobReply<Name extends JobName> =
  { result: JobResult<Name> } | { refusal: string } | { failure: string };
