import { Button, Flex, SegmentedControl, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { FollowUpChoice, SessionSummary, StudyDetail } from '#study/protocol';
import { sessionsQuery, studyPath } from '../api.js';
import { Empty, Loaded } from '../components/states.js';
import { ExportDialog } from './export-dialog.js';
import { FollowUpForm } from './results/follow-up-form.js';
import { Fold } from './results/fold.js';
import { ReportView } from './results/report-view.js';
import { ScreeningTable } from './results/screening-table.js';
import { useAnalysis } from './results/use-analysis.js';

export function ResultsTab({ study }: { study: StudyDetail }) {
  const query = useQuery(sessionsQuery(study.id));
  return (
    <Loaded query={query}>
      {(sessions) =>
        sessions.some(({ answered }) => answered > 0) ? (
          <Results key={study.id} study={study} sessions={sessions} />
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
  // A study without parts has one, named ''.
  const [part, setPart] = useState(study.parts.at(0) ?? '');
  const [choices, setChoices] = useState<Record<string, FollowUpChoice>>({});
  const search = new URLSearchParams({ followUp: JSON.stringify({ parts: choices }) }).toString();
  const analysis = useAnalysis(study.id, search, sessions);
  const isOutdated = analysis.isError && analysis.data !== undefined;
  const reportPath = `${studyPath(study.id)}/report?${search}${part && `&part=${encodeURIComponent(part)}`}`;
  return (
    <>
      <Flex align="center" gap="3" wrap="wrap">
        <Text size="2" color={isOutdated ? 'red' : 'gray'} mr="auto">
          {isOutdated ? 'The report could not be brought up to date.' : 'The report follows each answer.'}
        </Text>
        {isOutdated && (
          <Button variant="soft" onClick={() => void analysis.refetch()}>
            Try again
          </Button>
        )}
        <Button asChild variant="soft">
          <a href={reportPath} target="_blank" rel="noreferrer">
            Open report in a new tab
          </a>
        </Button>
        <ExportDialog studyId={study.id} search={search} />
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
        {({ report, parts, panels }) => {
          const { listeners, factors } = panels[part];
          const analysed = listeners.filter(({ leftOut }) => leftOut === null).length;
          return (
            <>
              <Fold title={`Screening: ${analysed} of ${listeners.length} analysed`}>
                <ScreeningTable listeners={listeners} />
              </Fold>
              <Fold title="Follow-up analyses">
                <FollowUpForm
                  key={part}
                  factors={factors}
                  choice={choices[part] ?? {}}
                  busy={analysis.isPlaceholderData}
                  onChoice={(choice) => setChoices({ ...choices, [part]: choice })}
                />
              </Fold>
              <ReportView html={parts?.[part] ?? report} />
            </>
          );
        }}
      </Loaded>
    </>
  );
}
