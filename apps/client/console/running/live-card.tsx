import {
  Badge,
  Button,
  Card,
  DataList,
  Dialog,
  Flex,
  Heading,
  Link as TextLink,
  Progress,
  Text,
} from '@radix-ui/themes';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { LiveSummary, StationStatus } from '#study/protocol';
import { HeadDirection } from '../components/head-direction.js';
import { Warning } from '../components/states.js';
import { counted } from '../library/words.js';
import { SessionDialog } from '../study/session-dialog.js';
import { faultNames, TrialsDialog } from '../study/trials-dialog.js';
import { Conditions, RevealButton } from './conditions.js';
import { PauseButton, StateBadge } from './session-state.js';

interface Props {
  session: LiveSummary;
  /** Null while the station is not connected; undefined while that is not known. */
  status: StationStatus | null | undefined;
}

const trialsText = (count: number) => counted(count, 'trial');

export function LiveCard({ session, status }: Props) {
  const { number, answered, trials, trial, problem, revealedTrials } = session;
  const [revealing, setRevealing] = useState(false);
  const place = session.stationName ?? (session.remote ? 'Remote listener' : 'The rating page');
  const who = session.simulated ? 'simulated listener' : session.participantName;
  return (
    <Card size="2" asChild>
      <section aria-label={`${place}, session ${number}`}>
        <Flex direction="column" gap="3" height="100%">
          <div>
            <Flex align="center" justify="between" gap="3">
              <Heading as="h2" size="4" truncate>
                {place}
              </Heading>
              <StateBadge session={session} />
            </Flex>
            <Text as="p" size="2" color="gray" truncate>
              Session {number}
              {who && `, ${who}`} ·{' '}
              <TextLink asChild underline="always">
                <Link href={`/studies/${session.studyId}`}>{session.studyTitle}</Link>
              </TextLink>
            </Text>
          </div>
          <Flex align="center" gap="3">
            <Progress value={answered} max={trials} aria-label={`Progress of session ${number}`} />
            <Text size="2" wrap="nowrap">
              {answered} of {trials} answered
            </Text>
          </Flex>
          {problem && <Warning>{problem}</Warning>}
          <Facts session={session} status={status} />
          {revealing && trial && <Conditions sessionId={session.id} trial={trial} />}
          {revealedTrials > 0 && (
            <Text size="1" color="amber" highContrast>
              Recorded: conditions seen in {trialsText(revealedTrials)}.
            </Text>
          )}
          <Flex gap="2" wrap="wrap" mt="auto" pt="1">
            <PauseButton session={session} />
            {answered > 0 && <TrialsDialog session={session} />}
            <PairAgain session={session} />
          </Flex>
          <Flex>
            <RevealButton revealing={revealing} onChange={setRevealing} />
          </Flex>
        </Flex>
      </section>
    </Card>
  );
}

const alarm = (text: string): ReactNode => (
  <Badge color="amber" highContrast>
    {text}
  </Badge>
);

function Facts({ session, status }: Props) {
  const { trial, level, faults, tracked } = session;
  const silences = faults['tracker-silence'];
  const otherFaults = Object.entries(faults).filter(
    ([fault]) => fault !== 'dropout' && fault !== 'tracker-silence',
  );
  const loudness = `${level.loudnessLufs.toFixed(0)} LUFS`;
  const facts: Record<string, ReactNode> = {
    Tablet: !session.tabletConnected
      ? alarm('Not connected')
      : trial
        ? `${trial.training ? 'Training' : 'Trial'} ${trial.number} of ${trial.count}, heard ${trial.heard.filter(Boolean).length} of ${trial.heard.length}`
        : 'Connected',
    Sound: status !== undefined && soundOf(session, status),
    Level:
      level.levelDbA === null
        ? `${loudness}, not calibrated`
        : `${level.levelDbA.toFixed(0)} dB(A), ${loudness}`,
    Dropouts: faults.dropout
      ? alarm(dropoutsText(faults.dropout, trial?.faults.includes('dropout')))
      : 'None',
    Tracker: (
      <Flex gapX="2" gapY="1" wrap="wrap">
        {tracked ? status && trackerOf(status) : 'Not used by this study'}
        {silences > 0 && alarm(`Went silent in ${trialsText(silences)}`)}
      </Flex>
    ),
    ...(tracked && {
      Head: status?.tracker.receiving ? <HeadDirection yawDeg={status.yawDeg} /> : 'Unknown',
    }),
    ...(otherFaults.length > 0 && {
      Faults: (
        <Flex gap="1" wrap="wrap">
          {otherFaults.map(([fault, count]) => (
            <span key={fault}>{alarm(`${faultNames[fault] ?? fault}: ${trialsText(count)}`)}</span>
          ))}
        </Flex>
      ),
    }),
  };
  return (
    <DataList.Root size="2" style={{ rowGap: 'var(--space-2)' }}>
      {Object.entries(facts).map(([label, value]) => (
        <DataList.Item key={label} align="center">
          <DataList.Label minWidth="72px">{label}</DataList.Label>
          <DataList.Value>{value}</DataList.Value>
        </DataList.Item>
      ))}
    </DataList.Root>
  );
}

function dropoutsText(count: number, now = false): string {
  if (!now) return `In ${trialsText(count)}`;
  return count > 1 ? `In this trial and ${count - 1} more` : 'In this trial';
}

function soundOf({ trial }: LiveSummary, status: StationStatus | null): ReactNode {
  if (!status) return alarm('No station');
  if (status.output.lost || status.output.kind === 'none') return alarm('No sound output');
  return trial && trial.playing !== null ? `Playing ${trial.buttons[trial.playing]}` : 'Silent';
}

function trackerOf({ tracker: { kind, receiving, lost } }: StationStatus): ReactNode {
  if (receiving) return kind === 'drag' ? 'Dragged on the screen' : `Receiving (${kind})`;
  return alarm(lost ? 'Sends nothing' : 'None');
}

function PairAgain({ session }: { session: LiveSummary }) {
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button variant="soft" color="gray">
          Pair again
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="480px" onInteractOutside={(event) => event.preventDefault()}>
        <SessionDialog studyId={session.studyId} existing={session} />
      </Dialog.Content>
    </Dialog.Root>
  );
}
