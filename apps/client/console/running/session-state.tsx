import { Badge, Button } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import type { SessionSummary } from '#study/protocol';
import { post } from '../../shared/http.js';
import { refresh } from '../api.js';
import { Failure } from '../components/states.js';

const stepNames: Record<SessionSummary['step'], string> = {
  consent: 'Consent',
  instructions: 'Instructions',
  training: 'Training',
  'test-start': 'Training done',
  trial: 'Rating',
  break: 'On a break',
  page: 'Reading or answering',
  end: 'Finished',
  declined: 'Declined',
};

export function StateBadge({ session: { state, step, paused } }: { session: SessionSummary }) {
  return (
    <Badge color={paused ? 'amber' : state === 'running' ? 'teal' : 'gray'} highContrast>
      {paused ? 'Paused' : state === 'unpaired' ? 'Waiting for a tablet' : stepNames[step]}
    </Badge>
  );
}

export function PauseButton({ session: { id, number, paused } }: { session: SessionSummary }) {
  const change = useMutation({
    mutationFn: () => post(`/api/sessions/${id}/${paused ? 'resume' : 'pause'}`),
    onSettled: () => refresh('sessions'),
  });
  const label = paused ? 'Resume' : 'Pause';
  return (
    <>
      <Button
        variant={paused ? 'solid' : 'soft'}
        aria-label={`${label} session ${number}`}
        onClick={() => change.isPending || change.mutate()}
      >
        {label}
      </Button>
      <Failure error={change.error} />
    </>
  );
}
