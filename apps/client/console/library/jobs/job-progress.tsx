import { Button, Flex, Progress, Spinner, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { post } from '../../../shared/http.js';
import { Failure } from '../../components/states.js';
import { jobsQuery } from '../api.js';

/** An unfinished job, which can be cancelled. `jobId` is null until the server has taken it. */
export function JobProgress({ title, jobId }: { title: string; jobId: string | null }) {
  const job = useQuery(jobsQuery).data?.find(({ id }) => id === jobId);
  const cancel = useMutation({ mutationFn: () => post(`/api/jobs/${jobId}/cancel`) });
  const percent = typeof job?.progress === 'number' ? Math.round(100 * job.progress) : null;
  return (
    <Flex direction="column" gap="2">
      <Flex align="center" gap="3">
        <Text size="2" weight="medium" truncate mr="auto">
          {title}
        </Text>
        {job?.state === 'running' && <Spinner />}
        <Text size="2" color="gray" wrap="nowrap">
          {job?.state === 'queued' ? 'Waiting for its turn' : percent === null ? 'Working…' : `${percent} %`}
        </Text>
        <Button
          type="button"
          variant="soft"
          color="gray"
          disabled={jobId === null || cancel.isPending}
          loading={cancel.isPending}
          onClick={() => cancel.mutate()}
        >
          Cancel
        </Button>
      </Flex>
      {percent !== null && <Progress aria-label={title} value={percent} />}
      <Failure error={cancel.error} />
    </Flex>
  );
}
