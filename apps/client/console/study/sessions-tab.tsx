import { Button, Dialog, Flex, Link as TextLink, Progress, Table, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import { RATING_PAGE, type SessionSummary, type StudyDetail } from '#study/protocol';
import { sessionsQuery, stationsQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { Empty, Loaded } from '../components/states.js';
import { SimulatedBadge } from '../components/study-labels.js';
import { OpenLinkDialog } from '../running/open-link-dialog.js';
import { PauseButton, StateBadge } from '../running/session-state.js';
import { SessionDialog } from './session-dialog.js';
import { TrialsDialog } from './trials-dialog.js';

const columns = ['Session', 'Participant', 'Station', 'State', 'Progress', 'Tablet'];

export function SessionsTab({ study }: { study: StudyDetail }) {
  const query = useQuery(sessionsQuery(study.id));
  const [dialog, setDialog] = useState<SessionSummary | 'new' | null>(null);
  return (
    <>
      <Flex align="center" justify="between" gap="3">
        <Text size="2" color="gray" mr="auto">
          Conditions stay hidden, so that the test is double-blind.{' '}
          <TextLink asChild underline="always">
            <Link href="/live">Watch all rooms</Link>
          </TextLink>
        </Text>
        <OpenLinkDialog studyId={study.id} />
        <Button onClick={() => setDialog('new')}>Start a session</Button>
      </Flex>
      <Loaded query={query}>
        {(sessions) =>
          sessions.length === 0 ? (
            <Empty title="No session yet">
              Start one when a participant is ready. It shows a QR code for the tablet.
            </Empty>
          ) : (
            <DataTable label="Sessions" columns={columns}>
              {[...sessions]
                .sort((a, b) => b.number - a.number)
                .map((session) => (
                  <SessionRow key={session.id} session={session} onPair={() => setDialog(session)} />
                ))}
            </DataTable>
          )
        }
      </Loaded>
      <Dialog.Root open={dialog !== null} onOpenChange={() => setDialog(null)}>
        {dialog !== null && (
          <Dialog.Content maxWidth="480px" onInteractOutside={(event) => event.preventDefault()}>
            <SessionDialog studyId={study.id} existing={dialog === 'new' ? null : dialog} />
          </Dialog.Content>
        )}
      </Dialog.Root>
    </>
  );
}

function SessionRow({ session, onPair }: { session: SessionSummary; onPair(): void }) {
  const { number, state, answered, trials, problem, faultyTrials } = session;
  const station = useQuery(stationsQuery).data?.find(({ id }) => id === session.stationId);
  const open = state === 'unpaired' || state === 'running';
  return (
    <Table.Row>
      <Table.RowHeaderCell>{number}</Table.RowHeaderCell>
      <Table.Cell>
        {session.simulated ? (
          <SimulatedBadge>Simulated listener</SimulatedBadge>
        ) : (
          session.participantName || (
            <Text color="gray">{session.remote ? 'Remote listener' : 'No name'}</Text>
          )
        )}
      </Table.Cell>
      <Table.Cell>{session.stationId === RATING_PAGE ? 'The rating page' : station?.name}</Table.Cell>
      <Table.Cell maxWidth="280px">
        <StateBadge session={session} />
        <Problem text={problem} />
      </Table.Cell>
      <Table.Cell>
        <Flex align="center" gap="3" minWidth="140px">
          <Progress value={answered} max={trials} aria-label={`Progress of session ${number}`} />
          <Text wrap="nowrap">
            {answered} of {trials}
          </Text>
          {answered > 0 && <TrialsDialog session={session} />}
        </Flex>
        <Problem text={faultyTrials > 0 ? `${faultyTrials} answered with a fault` : null} />
        <Problem
          text={session.revealedTrials > 0 ? `${session.revealedTrials} with conditions shown` : null}
        />
      </Table.Cell>
      <Table.Cell>
        {open && (
          <Flex align="center" justify="between" gapX="3" gapY="1" wrap="wrap">
            <Text color={session.tabletConnected ? undefined : 'gray'}>
              {session.tabletConnected ? 'Connected' : 'Not connected'}
            </Text>
            <Flex gap="2">
              {state === 'running' && <PauseButton session={session} />}
              <Button variant="soft" onClick={onPair}>
                {state === 'unpaired' ? 'Pair' : 'Pair again'}
              </Button>
            </Flex>
          </Flex>
        )}
      </Table.Cell>
    </Table.Row>
  );
}

function Problem({ text }: { text: string | null }) {
  return (
    text && (
      <Text as="div" size="1" color="amber" highContrast mt="1">
        {text}
      </Text>
    )
  );
}
