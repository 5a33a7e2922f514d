import { Badge, Box, Button, Card, Flex, Heading, Link as TextLink, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import type { Job } from '#study/protocol';
import { Failure } from '../../components/states.js';
import { entriesQuery, entryHref, isOpen, jobsQuery } from '../api.js';
import { counted, inFormWords } from '../words.js';
import { JobProgress } from './job-progress.js';

const SHOWN_FINISHED = 3;

/** `shownElsewhere` are the ids of jobs that the page already tells of. */
export function JobsPanel({ shownElsewhere }: { shownElsewhere: string[] }) {
  const query = useQuery(jobsQuery);
  const [all, setAll] = useState(false);
  // What an import has made stands in the list of entries.
  const isNews = ({ kind, state }: Job) => state !== 'done' || (kind !== 'import' && kind !== 'reading');
  const wasRetried = ({ state, title }: Job, later: Job[]) =>
    state === 'failed' && later.some((job) => job.title === title);
  const jobs = (query.data ?? []).filter(
    (job, i, every) => isNews(job) && !shownElsewhere.includes(job.id) && !wasRetried(job, every.slice(0, i)),
  );
  const finished = jobs.filter((job) => !isOpen(job));
  if (jobs.length === 0) return <Failure error={query.error} />;
  return (
    <Card asChild size="2">
      <section aria-label="Jobs">
        <Flex direction="column" gap="3">
          <Flex align="center" justify="between">
            <Heading as="h2" size="3">
              Jobs
            </Heading>
            {finished.length > SHOWN_FINISHED && (
              <Button variant="ghost" onClick={() => setAll(!all)}>
                {all ? 'Show the latest' : `Show all ${jobs.length}`}
              </Button>
            )}
          </Flex>
          {jobs
            .filter(isOpen)
            .reverse()
            .map(({ id, title }) => (
              <JobProgress key={id} jobId={id} title={title} />
            ))}
          {finished.slice(0, all ? undefined : SHOWN_FINISHED).map((job) => (
            <FinishedJob key={job.id} job={job} />
          ))}
        </Flex>
      </section>
    </Card>
  );
}

function FinishedJob({ job: { title, state, failure, entryId, cached, warnings } }: { job: Job }) {
  const entry = useQuery(entriesQuery).data?.find(({ id }) => id === entryId);
  const doneText = [
    cached ? 'Made before' : 'Done',
    warnings.length > 0 && counted(warnings.length, 'warning'),
  ];
  return (
    <Box className="wrapping">
      <Flex align="center" gap="3" wrap="wrap">
        <Badge color={state === 'done' ? 'teal' : state === 'failed' ? 'red' : 'gray'} highContrast>
          {state === 'done'
            ? doneText.filter(Boolean).join(', ')
            : state === 'failed'
              ? 'Failed'
              : 'Cancelled'}
        </Badge>
        <Text size="2" mr="auto">
          {title}
        </Text>
        {entry && (
          <TextLink asChild size="2">
            <Link href={entryHref(entry.id)}>Open the result</Link>
          </TextLink>
        )}
      </Flex>
      {failure && (
        <Text as="p" size="2" color="gray" mt="1">
          {inFormWords(failure.message)}
        </Text>
      )}
    </Box>
  );
}
