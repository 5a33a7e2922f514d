import { MutationCache, QueryCache, QueryClient, queryOptions } from '@tanstack/react-query';
import type {
  ServerToConsole,
  SessionSummary,
  StationSummary,
  StudyDetail,
  StudySummary,
  TrialSummary,
} from '#study/protocol';
import { getJson, HttpError, request } from '../shared/http.js';

export const studyPath = (id: string) => `/api/studies/${encodeURIComponent(id)}`;

const needsSignIn = (error: unknown) => error instanceof HttpError && error.status === 401;

/** The cookie is hidden from scripts, so the only way to know is to ask for something. */
export const signedInQuery = queryOptions({
  queryKey: ['signed-in'],
  staleTime: Infinity,
  queryFn: () =>
    request('/api/stations').then(
      () => true,
      (error) => (needsSignIn(error) ? false : Promise.reject(error)),
    ),
});

export function showSignIn(): void {
  queryClient.setQueryData(signedInQuery.queryKey, false);
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== signedInQuery.queryKey[0] });
}

function onError(error: Error): void {
  if (needsSignIn(error)) showSignIn();
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError }),
  mutationCache: new MutationCache({ onError }),
  defaultOptions: { queries: { retry: (count, error) => count < 1 && !(error instanceof HttpError) } },
});

// A key starts with the socket topic that makes it stale. Studies count their sessions, so they share that topic.
export const studiesQuery = queryOptions({
  queryKey: ['sessions', 'studies'],
  queryFn: () => getJson<StudySummary[]>('/api/studies'),
});

export const studyQuery = (id: string) =>
  queryOptions({ queryKey: ['sessions', 'study', id], queryFn: () => getJson<StudyDetail>(studyPath(id)) });

export const sessionsQuery = (studyId: string) =>
  queryOptions({
    queryKey: ['sessions', 'list', studyId],
    queryFn: () => getJson<SessionSummary[]>(`${studyPath(studyId)}/sessions`),
  });

export const trialsQuery = (sessionId: string) =>
  queryOptions({
    queryKey: ['sessions', 'trials', sessionId],
    queryFn: () => getJson<TrialSummary[]>(`/api/sessions/${sessionId}/trials`),
  });

export const stationsQuery = queryOptions({
  queryKey: ['stations'],
  queryFn: () => getJson<StationSummary[]>('/api/stations'),
});

export const refresh = (topic: Parameters<ServerToConsole['changed']>[0]) =>
  queryClient.invalidateQueries({ queryKey: [topic] });
