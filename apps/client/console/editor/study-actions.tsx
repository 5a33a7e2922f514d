import { Badge, Button, Flex } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { Link, useLocation } from 'wouter';
import type { Draft, StudySummary } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { studyPath } from '../api.js';
import { Failure } from '../components/states.js';
import { draftHref } from './api.js';

/** Edit until the first session; after it, only the next version. */
export function StudyActions({ study }: { study: StudySummary }) {
  const [location, navigate] = useLocation();
  const open = useMutation({
    mutationFn: (action: 'draft' | 'duplicate') => postJson<Draft>(`${studyPath(study.id)}/${action}`, {}),
    onSuccess: ({ id }) => navigate(draftHref(id)),
  });
  return (
    <Flex align="center" gap="3" ml="auto" flexShrink="0">
      <Failure error={open.error} />
      {study.frozen ? (
        <Badge color="gray" highContrast>
          Frozen since its first session or link
        </Badge>
      ) : (
        <Button variant="soft" disabled={open.isPending} onClick={() => open.mutate('draft')}>
          Edit
        </Button>
      )}
      <Button variant="soft" disabled={open.isPending} onClick={() => open.mutate('duplicate')}>
        Duplicate
      </Button>
      {study.sessions.total === 0 && location.endsWith('/preflight') && (
        <Button asChild>
          <Link href={`/studies/${study.id}/sessions`}>Go on to the sessions</Link>
        </Button>
      )}
    </Flex>
  );
}
