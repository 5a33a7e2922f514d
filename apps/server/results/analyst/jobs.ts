import { Random } from '#base';
import { renderReport } from '#stats/report';
import type { Analysis, FollowUpRequest } from '#study';
import { newToken } from '../../access/secrets.js';
import type { Database } from '../../database/database.js';
import { collectRatings } from '../collect-ratings.js';
import { zipOf } from '../export/archives.js';
import { wholeExport } from '../export/whole-export.js';
import { byPart, followUpOf } from '../parts.js';
import { analysedFactors, analyseStudy } from '../report/analyse-study.js';
import { screenedListeners } from '../report/screened-listeners.js';

interface OfStudy {
  studyId: string;
  followUp: FollowUpRequest;
}

/** What the analysis process does. Requests and results are copied between processes, so they are plain data. */
export const jobs = {
  async analysis(
    database: Database,
    { studyId, codeSeed, followUp }: OfStudy & { codeSeed: string },
  ): Promise<Analysis> {
    const collected = await collectRatings(database, studyId, new Random(codeSeed));
    const reports: Record<string, string> = {};
    const panels: Analysis['panels'] = {};
    for (const [name, own] of byPart(collected)) {
      const analysis = await analyseStudy(database, own, { followUp: followUpOf(followUp, name) });
      reports[name] = renderReport(analysis);
      const listeners = await screenedListeners(database, studyId, own, analysis.statistics);
      panels[name] = { listeners, factors: analysedFactors(own.prepared.study) };
    }
    return {
      report: Object.values(reports)[0],
      panels,
      ...(collected.prepared.study.parts && { parts: reports }),
    };
  },

  async exportZip(
    database: Database,
    { studyId, ...options }: OfStudy & { freeText: boolean },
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
