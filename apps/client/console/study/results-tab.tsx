import { Button, Flex, SegmentedControl, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { SessionSummary, StudyDetail } from '#study/protocol';
import { sessionsQuery, studyPath } from '../api.js';
import { Empty, Loaded } from '../components/states.js';
import { ExportDialog } from './export-dialog.js';
import { ReportView } from './results/report-view.js';
import { useAnalysis } from './results/use-analysis.js';

export function ResultsTab({ study }: { study: StudyDetail }) {
  const query = useQuery(sessionsQuery(study.id));
  return (
    <Loaded query={query}>
      {(sessions) =>
        sessions.some(({ answered }) => answered > 0) ? (
          <Results study={study} sessions={sessions} />
        ) : (
          <Empty title="No ratings yet">
            The report and the export appear once a trial of the test is answered.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Results({ study, sessions }: { study: StudyDetail; sessions: SessionSummary[] }) {
  const [part, setPart] = useState(study.parts.at(0));
  const reportPath = `${studyPath(study.id)}/report${part ? `?part=${encodeURIComponent(part)}` : ''}`;
  const analysis = useAnalysis(study.id, sessions);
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
      {study.parts.length > 1 && (
        <SegmentedControl.Root value={part} onValueChange={setPart} aria-label="Part">
          {study.parts.map((name) => (
            <SegmentedControl.Item key={name} value={name}>
              {name}
            </SegmentedControl.Item>
          ))}
        </SegmentedControl.Root>
      )}
      <Loaded query={analysis}>
        {({ report, parts }) => <ReportView html={parts?.[part ?? ''] ?? report} />}
      </Loaded>
    </>
  );
}
