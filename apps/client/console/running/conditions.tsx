import { AlertDialog, Button, Flex, Table } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import type { LiveSummary, RevealedButton } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { DataTable } from '../components/data-table.js';
import { Loaded } from '../components/states.js';

export function RevealButton({
  revealing,
  onChange,
}: {
  revealing: boolean;
  onChange(revealing: boolean): void;
}) {
  return (
    <AlertDialog.Root>
      {revealing ? (
        <Button variant="soft" color="gray" onClick={() => onChange(false)}>
          Hide conditions
        </Button>
      ) : (
        <AlertDialog.Trigger>
          <Button variant="soft" color="gray">
            Show conditions
          </Button>
        </AlertDialog.Trigger>
      )}
      <AlertDialog.Content maxWidth="460px">
        <AlertDialog.Title>Show the conditions?</AlertDialog.Title>
        <AlertDialog.Description size="2">
          You will see what is behind each button, until you hide it or leave this page. Each trial that you
          see is recorded, and the report says that it was not double-blind.
        </AlertDialog.Description>
        <Flex justify="end" gap="3" mt="4">
          <AlertDialog.Cancel>
            <Button variant="soft" color="gray">
              Stay blind
            </Button>
          </AlertDialog.Cancel>
          <AlertDialog.Action>
            <Button onClick={() => onChange(true)}>Show and record</Button>
          </AlertDialog.Action>
        </Flex>
      </AlertDialog.Content>
    </AlertDialog.Root>
  );
}

const ROLES: Record<string, string> = {
  'open-reference': 'Reference',
  reference: 'Hidden reference',
  condition: 'Condition',
};

function describe({ role, levels }: RevealedButton): string {
  const listed = Object.entries(levels).map((pair) => pair.join(' = '));
  return [ROLES[role] ?? role, listed.join(', ')].filter(Boolean).join(': ');
}

/** To mount this is to ask, and the server records it. */
export function Conditions({
  sessionId,
  trial,
}: {
  sessionId: string;
  trial: NonNullable<LiveSummary['trial']>;
}) {
  const { position, buttons } = trial;
  const query = useQuery({
    queryKey: ['revealed', sessionId, position],
    queryFn: () => postJson<RevealedButton[]>(`/api/sessions/${sessionId}/reveals`, { position }),
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(revealed) => (
        <DataTable label="Conditions" columns={['Button', 'Sounds']}>
          {revealed.map((button, i) => (
            <Table.Row key={buttons[i]}>
              <Table.RowHeaderCell>{buttons[i]}</Table.RowHeaderCell>
              <Table.Cell>{describe(button)}</Table.Cell>
            </Table.Row>
          ))}
        </DataTable>
      )}
    </Loaded>
  );
}
