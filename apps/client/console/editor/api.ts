import { queryOptions } from '@tanstack/react-query';
import type { Draft, DraftSummary, EditorForms, Outline } from '#study/protocol';
import { getJson, post } from '../../shared/http.js';

export const draftPath = (id: string) => `/api/drafts/${encodeURIComponent(id)}`;
export const draftHref = (id: string) => `/drafts/${id}`;
export const NEW_STUDY_HREF = '/drafts';

export const draftsQuery = queryOptions({
  queryKey: ['sessions', 'drafts'],
  queryFn: () => getJson<DraftSummary[]>('/api/drafts'),
});

/** Fetched once for each visit to the editor, which then owns the text. */
export const draftQuery = (id: string) =>
  queryOptions({
    queryKey: ['draft', id],
    queryFn: () => getJson<Draft>(draftPath(id)),
    gcTime: 0,
    staleTime: Infinity,
  });

export const formsQuery = queryOptions({
  queryKey: ['editor-forms'],
  queryFn: () => getJson<EditorForms>('/api/editor/forms'),
  staleTime: Infinity,
});

/** It names what the library lacks, so it is stale when that changes. */
export const outlineQuery = (source: string) =>
  queryOptions({
    queryKey: ['library', 'outline', source],
    queryFn: async ({ signal }): Promise<Outline & { source: string }> => ({
      ...(await (await post('/api/editor/outline', { source }, { signal })).json()),
      source,
    }),
    gcTime: 0,
  });
