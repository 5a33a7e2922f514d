import { Button, Flex, Heading, Link as TextLink, Table, Text, TextField } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import type { ParticipantSummary } from '#study/protocol';
import { getJson } from '../../shared/http.js';
import { studiesQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { Empty, Loaded } from '../components/states.js';
import { SimulatedBadge } from '../components/study-labels.js';
import { WithdrawalDialog } from './withdrawal-dialog.js';

const columns = ['Name', 'Contact', 'Study', 'Session', 'Consented', 'Withdrawal'];

const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const matches = ({ name, contact, details }: ParticipantSummary, search: string) =>
  plain([name, contact, ...Object.values(details)].join(' ')).includes(plain(search.trim()));

export function ParticipantsPage() {
  const query = useQuery({
    queryKey: ['sessions', 'participants'],
    queryFn: () => getJson<ParticipantSummary[]>('/api/participants'),
  });
  const [search, setSearch] = useState('');
  // Kept here, so that the dialog outlives the row that it erases.
  const [leaving, setLeaving] = useState<ParticipantSummary | null>(null);
  return (
    <>
      <Heading>Participants</Heading>
      <Flex align="center" justify="between" gap="3">
        <Text size="2" color="gray">
          Names and contacts never enter an export. Someone who came twice is listed twice.
        </Text>
        <TextField.Root
          type="search"
          aria-label="Find a name or contact"
          placeholder="Find a name or contact"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      </Flex>
      <Loaded query={query}>
        {(all) => {
          const found = all.filter((each) => matches(each, search));
          return found.length === 0 ? (
            <Empty title={all.length === 0 ? 'No participant yet' : 'Nobody matches'}>
              Each session adds its participant to this list.
            </Empty>
          ) : (
            <DataTable label="Participants" columns={columns}>
              {found.map((each) => (
                <ParticipantRow key={each.id} participant={each} onWithdraw={() => setLeaving(each)} />
              ))}
            </DataTable>
          );
        }}
      </Loaded>
      {leaving && <WithdrawalDialog participant={leaving} onClose={() => setLeaving(null)} />}
    </>
  );
}

function ParticipantRow({
  participant,
  onWithdraw,
}: {
  participant: ParticipantSummary;
  onWithdraw(): void;
}) {
  const { name, contact, details, simulated, studyId, sessionNumber, consentedAt } = participant;
  const study = useQuery(studiesQuery).data?.find(({ id }) => id === studyId);
  return (
    <Table.Row align="center">
      <Table.RowHeaderCell>
        {simulated ? (
          <SimulatedBadge>Simulated listener</SimulatedBadge>
        ) : (
          name || <Text color="gray">No name</Text>
        )}
      </Table.RowHeaderCell>
      <Table.Cell>
        {contact}
        {Object.entries(details)
          .filter(([, answer]) => answer !== name && answer !== contact)
          .map(([question, answer]) => (
            <Text key={question} as="div" size="1" color="gray">
              {question}: {[answer].flat().join(', ')}
            </Text>
          ))}
      </Table.Cell>
      <Table.Cell>
        <TextLink asChild highContrast>
          <Link href={`/studies/${studyId}`}>{study?.title ?? studyId}</Link>
        </TextLink>
      </Table.Cell>
      <Table.Cell>{sessionNumber}</Table.Cell>
      <Table.Cell>
        {consentedAt
          ? new Date(consentedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
          : 'No'}
      </Table.Cell>
      <Table.Cell>
        <Button variant="soft" color="red" highContrast onClick={onWithdraw}>
          Withdraw
        </Button>
      </Table.Cell>
    </Table.Row>
  );
}
