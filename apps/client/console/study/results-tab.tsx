import { Button, Flex, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import type { StudyDetail } from '#study/protocol';
import { request } from '../../shared/http.js';
import { sessionsQuery, studyPath } from '../api.js';
import { Empty, Loaded } from '../components/states.js';
import { ExportDialog } from './export-dialog.js';

export function ResultsTab({ study }: { study: StudyDetail }) {
  const query = useQuery(sessionsQuery(study.id));
  return (
    <Loaded query={query}>
      {(sessions) =>
        sessions.some(({ answered }) => answered > 0) ? (
          <Results study={study} />
        ) : (
          <Empty title="No ratings yet">
            The report and the export appear once a trial of the test is answered.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Results({ study }: { study: StudyDetail }) {
  const reportPath = `${studyPath(study.id)}/report`;
  // A frame cannot tell its page that it failed, so the report is asked for first.
  const report = useQuery({
    queryKey: ['report', study.id, study.sessions.finished],
    queryFn: async () => (await request(reportPath)).text(),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  return (
    <>
      <Flex align="center" gap="3">
        <Text size="2" color="gray" mr="auto">
          The export holds the ratings, the statistics and this report, with no name, contact or clock time.
        </Text>
        <Button asChild variant="soft">
          <a href={reportPath} target="_blank" rel="noreferrer">
            Open report in a new tab
          </a>
        </Button>
        <ExportDialog studyId={study.id} />
      </Flex>
      <Loaded query={report}>
        {() => <iframe className="report" title="Report" sandbox="" src={reportPath} />}
      </Loaded>
    </>
  );
}
