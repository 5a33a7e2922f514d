import { Badge, Button, Dialog, Flex, Table, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { SessionSummary, TrialSummary } from '#study/protocol';
import { post } from '../../shared/http.js';
import { refresh, trialsQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { DialogActions } from '../components/form.js';
import { Failure, Loaded } from '../components/states.js';

export const faultNames: Record<string, string> = {
  'no-sound': 'No sound device',
  dropout: 'Sound dropped out',
  ceiling: 'Hit the ceiling',
  'tracker-silence': 'Tracker went silent',
  'station-lost': 'Station was lost',
};

export function TrialsDialog({ session }: { session: SessionSummary }) {
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button variant="soft" color="gray" aria-label={`Trials of session ${session.number}`}>
          Trials
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="600px">
        <Trials session={session} />
      </Dialog.Content>
    </Dialog.Root>
  );
}

function Trials({ session: { id, number, studyId } }: { session: SessionSummary }) {
  const query = useQuery(trialsQuery(id));
  const repeat = useMutation({
    mutationFn: (position: number) => post(`/api/sessions/${id}/repeats`, { position }),
    onSettled: () => refresh('sessions'),
  });
  return (
    <Flex direction="column" gap="4">
      <Dialog.Title mb="0">Answered trials of session {number}</Dialog.Title>
      <Dialog.Description size="2">
        A repeated trial comes again at the end of the session, and its new answer replaces the old one in the
        results. To hear trial 1 as the participant did:
      </Dialog.Description>
      <pre className="source">{`auralab replay ${studyId} --session ${number} --trial 1 -o heard.wav`}</pre>
      <Failure error={repeat.error} />
      <Loaded query={query}>
        {(trials) => (
          <DataTable label="Trials" columns={['Trial', 'Playback', 'Repeat']}>
            {trials.map((trial) => (
              <TrialRow key={trial.position} trial={trial} onRepeat={() => repeat.mutate(trial.position)} />
            ))}
          </DataTable>
        )}
      </Loaded>
      <DialogActions close="Done" />
    </Flex>
  );
}

function TrialRow({
  trial: { number, faults, repeatedAs },
  onRepeat,
}: {
  trial: TrialSummary;
  onRepeat(): void;
}) {
  return (
    <Table.Row>
      <Table.RowHeaderCell>{number}</Table.RowHeaderCell>
      <Table.Cell>
        <Flex gap="1" wrap="wrap">
          {faults.length === 0 && <Text color="gray">No fault</Text>}
          {faults.map((fault) => (
            <Badge key={fault} color="amber" highContrast>
              {faultNames[fault] ?? fault}
            </Badge>
          ))}
        </Flex>
      </Table.Cell>
      <Table.Cell>
        {repeatedAs === null ? (
          <Button
            variant="soft"
            color={faults.length > 0 ? undefined : 'gray'}
            aria-label={`Repeat trial ${number}`}
            onClick={onRepeat}
          >
            Repeat
          </Button>
        ) : (
          `As trial ${repeatedAs}`
        )}
      </Table.Cell>
    </Table.Row>
  );
}
