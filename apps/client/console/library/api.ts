import { QueryObserver, queryOptions } from '@tanstack/react-query';
import type { EntryPage, Job, LibraryEntry, LibraryKind, OperationForm } from '#study/protocol';
import { getJson, HttpError, postJson, request } from '../../shared/http.js';
import { queryClient, refresh } from '../api.js';
import { inFormWords } from './words.js';

export const entryPath = (id: string) => `/api/library/entries/${encodeURIComponent(id)}`;
export const entryHref = (id: string) => `/library/entries/${id}`;

export const entriesQuery = queryOptions({
  queryKey: ['library'],
  queryFn: () => getJson<LibraryEntry[]>('/api/library/entries'),
});

export const pageQuery = (entry: LibraryEntry, page: EntryPage) =>
  queryOptions({
    queryKey: ['library-page', entry.pages[page]],
    queryFn: async () => (await request(`${entryPath(entry.id)}/pages/${page}`)).text(),
    staleTime: Infinity,
  });

export const kindsQuery = queryOptions({
  queryKey: ['library-kinds'],
  queryFn: () => getJson<LibraryKind[]>('/api/library/kinds'),
});

export const operationsQuery = queryOptions({
  queryKey: ['operations'],
  queryFn: () => getJson<OperationForm[]>('/api/operations'),
});

export const jobsQuery = queryOptions({ queryKey: ['jobs'], queryFn: () => getJson<Job[]>('/api/jobs') });

export const isOpen = ({ state }: Job) => state === 'queued' || state === 'running';

export function showProgress(jobId: string, progress: number): void {
  queryClient.setQueryData(jobsQuery.queryKey, (jobs) =>
    jobs?.map((job) => (job.id === jobId ? { ...job, progress } : job)),
  );
}

/** Starts a job, and resolves to it once it is done or cancelled and the library shows that. A failure is thrown. */
export async function runJob(path: string, body: object, onStart?: (job: Job) => void): Promise<Job> {
  const started = await postJson<Job>(path, body);
  onStart?.(started);
  const observer = new QueryObserver(queryClient, jobsQuery);
  const job = await new Promise<Job>((resolve) => {
    observer.subscribe(({ data }) => {
      const found = data?.find(({ id }) => id === started.id);
      if (found && !isOpen(found)) resolve(found);
    });
  }).finally(() => observer.destroy());
  if (job.failure) throw new HttpError(422, inFormWords(job.failure.message));
  await refresh('library');
  return job;
}
