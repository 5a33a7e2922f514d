import { Button, Dialog, Flex } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import type { Job } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { refresh } from '../api.js';
import { DialogActions } from '../components/form.js';
import { Failure } from '../components/states.js';
import { jobsQuery } from '../library/api.js';
import { JobProgress } from '../library/jobs/job-progress.js';
import { draftPath } from './api.js';
import type { OpenDraft } from './open-draft.js';
import { Fault } from './summary.js';

interface Props {
  draft: OpenDraft;
  /** Of a preparation that began before this page was opened. */
  runningJobId: string | null;
  onLine(line: number): void;
}

export function PrepareButton({ draft, runningJobId, onLine }: Props) {
  const [, navigate] = useLocation();
  const [isOpen, setOpen] = useState(runningJobId !== null);
  const [jobId, setJobId] = useState(runningJobId);
  const [wantedLine, setWantedLine] = useState<number>();
  const start = useMutation({
    async mutationFn() {
      setJobId(null);
      setWantedLine(undefined);
      setOpen(true);
      await draft.save();
      if (draft.state.saving !== 'saved') throw draft.state.error;
      setJobId((await postJson<Job>(`${draftPath(draft.id)}/preparation`, { revision: draft.revision })).id);
      await refresh('jobs');
    },
  });
  const job = useQuery(jobsQuery).data?.find(({ id }) => id === jobId);
  const href = job?.study && `/studies/${job.study.id}/${job.warnings.length > 0 ? 'preflight' : 'sessions'}`;
  useEffect(() => {
    if (href) void refresh('sessions').then(() => navigate(href, { replace: true }));
  }, [href, navigate]);

  const hasFailed = start.isError || job?.failure !== undefined;
  return (
    <Dialog.Root
      open={isOpen && job?.state !== 'cancelled'}
      onOpenChange={(open) => hasFailed && setOpen(open)}
    >
      <Button onClick={() => start.mutate()}>Prepare the study</Button>
      <Dialog.Content
        maxWidth="520px"
        onCloseAutoFocus={(event) => {
          if (wantedLine === undefined) return;
          event.preventDefault();
          onLine(wantedLine);
        }}
      >
        <Flex direction="column" gap="4">
          <Dialog.Title mb="0">
            {hasFailed ? 'The study was not prepared' : 'Preparing the study'}
          </Dialog.Title>
          <Dialog.Description size="2" color="gray">
            {hasFailed
              ? 'The draft is kept, and no study has changed.'
              : 'Every stimulus is made, measured and checked. You can edit the study until its first session.'}
          </Dialog.Description>
          <Failure error={start.error} />
          {job?.failure && (
            <Fault
              {...job.failure}
              onLine={(line) => {
                setWantedLine(line);
                setOpen(false);
              }}
            />
          )}
          {hasFailed ? (
            <DialogActions close="Back to the draft" />
          ) : (
            <>
              <JobProgress title="Making the stimuli" jobId={jobId} />
              <Flex justify="end">
                <Button variant="soft" disabled={jobId === null} onClick={() => navigate('/')}>
                  Go on in the background
                </Button>
              </Flex>
            </>
          )}
        </Flex>
      </Dialog.Content>
    </Dialog.Root>
  );
}
