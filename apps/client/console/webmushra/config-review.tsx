import { Button, Flex, Heading, Progress, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useRef, useState } from 'react';
import { Link } from 'wouter';
import type { ConfigReading } from '#study/protocol';
import { DialogActions } from '../components/form.js';
import { Failure, Loaded, Warning } from '../components/states.js';
import { draftHref } from '../editor/api.js';
import { JobProgress } from '../library/jobs/job-progress.js';
import { type ConfigFolder, importConfig, readConfig } from './config-folder.js';

interface Props {
  folder: ConfigFolder;
  path: string;
  onBegun(isBegun: boolean): void;
}

/** Shows what would come of a config before any audio is sent, and then imports it. */
export function ConfigReview({ folder, path, onBegun }: Props) {
  const reading = useQuery({
    queryKey: ['webmushra', useId()],
    queryFn: ({ signal }) => readConfig(folder, path, signal),
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
  });
  const [sent, setSent] = useState(0);
  const [jobId, setJobId] = useState<string | null>(null);
  const sending = useRef<AbortController>(null);
  useEffect(() => () => sending.current?.abort(), []);
  const importing = useMutation({
    mutationFn({ paths }: ConfigReading) {
      sending.current = new AbortController();
      onBegun(true);
      setSent(0);
      setJobId(null);
      const { signal } = sending.current;
      return importConfig(folder, [path, ...paths], {
        signal,
        onSent: setSent,
        onStart: ({ id }) => setJobId(id),
      });
    },
    onSettled: (job) => onBegun(job?.draftId !== undefined),
  });

  const { draftId, warnings = [] } = importing.data ?? {};
  if (draftId !== undefined)
    return (
      <>
        <Text role="status">“{reading.data?.title}” is now a draft.</Text>
        <Sentences title="About its audio" sentences={warnings} />
        <DialogActions close="Close">
          <Button asChild>
            <Link href={draftHref(draftId)}>Open the draft</Link>
          </Button>
        </DialogActions>
      </>
    );
  return (
    <>
      <Loaded query={reading}>{(read) => <Summary {...read} />}</Loaded>
      <Failure error={importing.error} />
      {importing.isPending &&
        (jobId ? (
          <JobProgress title="Reading the audio" jobId={jobId} />
        ) : (
          <Progress aria-label="Sending the audio" value={Math.min(100, Math.round(100 * sent))} />
        ))}
      <DialogActions close={importing.isPending && jobId ? 'Close' : 'Cancel'}>
        <Button
          disabled={!reading.data || importing.isPending}
          loading={importing.isPending}
          onClick={() => reading.data && importing.mutate(reading.data)}
        >
          Import
        </Button>
      </DialogActions>
    </>
  );
}

function Summary({ title, trials, paths, notices, leftOut }: ConfigReading) {
  return (
    <>
      <Flex direction="column" role="status">
        <Text weight="medium">{title}</Text>
        <Text size="2" color="gray">
          Trials for each participant: {trials}. Audio files: {paths.length}.
        </Text>
      </Flex>
      {notices.slice(0, leftOut.length).map((sentence, i) => (
        <Warning key={i}>{sentence}</Warning>
      ))}
      <Sentences title="What differs from webMUSHRA" sentences={notices.slice(leftOut.length)} />
    </>
  );
}

function Sentences({ title, sentences }: { title: string; sentences: string[] }) {
  if (sentences.length === 0) return null;
  return (
    <section tabIndex={0} aria-label={title} style={{ maxHeight: '30vh', overflowY: 'auto' }}>
      <Heading as="h2" size="2">
        {title}
      </Heading>
      <Text asChild size="2">
        <ul>
          {sentences.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      </Text>
    </section>
  );
}
