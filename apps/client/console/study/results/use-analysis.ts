import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Analysis, SessionSummary } from '#study/protocol';
import { getJson } from '../../../shared/http.js';
import { studyPath } from '../../api.js';

/**
 * Follows the answers with one request at a time: what is answered during an analysis waits for the next. It has a
 * key of its own, since the list of sessions must not wait for it.
 */
export function useAnalysis(studyId: string, search: string, sessions: SessionSummary[]) {
  const progress = sessions
    .map(({ id, answered, state, faultyTrials }) => [id, answered, state, faultyTrials])
    .join();
  const query = useQuery({
    queryKey: ['analysis', studyId, search],
    placeholderData: keepPreviousData,
    queryFn: async () => ({
      ...(await getJson<Analysis>(`${studyPath(studyId)}/analysis?${search}`)),
      progress,
    }),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const { data, isFetching, isError, refetch } = query;
  const isBehind = data !== undefined && data.progress !== progress && !isFetching && !isError;
  useEffect(() => {
    if (isBehind) void refetch();
  }, [isBehind, data, refetch]);
  return query;
}
