import { useQuery } from '@tanstack/react-query';
import type { Finding, StudyDetail } from '#study/protocol';
import { getJson } from '../../shared/http.js';
import { stationsQuery, studyPath } from '../api.js';
import { Loaded } from '../components/states.js';
import { Findings } from './findings.js';

export function PreflightTab({ study: { id, source } }: { study: StudyDetail }) {
  // The server also tells which stations could not play the study, so a change of theirs asks again.
  const stations = useQuery(stationsQuery).data?.map(({ status, level }) => [
    status?.memory,
    status?.output,
    level,
  ]);
  const query = useQuery({
    queryKey: ['preflight', id, source, stations],
    queryFn: () => getJson<Finding[]>(`${studyPath(id)}/preflight`),
    placeholderData: (last) => last,
  });
  return <Loaded query={query}>{(findings) => <Findings findings={findings} />}</Loaded>;
}
