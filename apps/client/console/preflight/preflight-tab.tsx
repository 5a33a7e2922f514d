import { Badge } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Finding, StudyDetail } from '#study/protocol';
import { getJson } from '../../shared/http.js';
import { stationsQuery, studyPath } from '../api.js';
import { Loaded } from '../components/states.js';
import { Findings } from './findings.js';

function useFindings({ id, source }: StudyDetail) {
  // The server also tells which stations could not play the study, so a change of theirs asks again.
  const stations = useQuery(stationsQuery).data?.map(({ status, level }) => [
    status?.memory,
    status?.output,
    level,
  ]);
  return useQuery({
    queryKey: ['preflight', id, source, stations],
    queryFn: () => getJson<Finding[]>(`${studyPath(id)}/preflight`),
    placeholderData: (last) => last,
  });
}

export function PreflightTab({ study }: { study: StudyDetail }) {
  return <Loaded query={useFindings(study)}>{(findings) => <Findings findings={findings} />}</Loaded>;
}

/** It counts what the tab lists as cues and mistakes. */
export function WarningsBadge({ study }: { study: StudyDetail }) {
  const count = useFindings(study).data?.filter(({ severity }) => severity === 'warning').length;
  if (!count) return null;
  return (
    <Badge color="amber" highContrast asChild>
      <Link href={`/studies/${study.id}/preflight`}>Warnings: {count}</Link>
    </Badge>
  );
}
