import { Button, Card, Flex, Heading, Spinner, Text } from '@radix-ui/themes';
import { useEffect, useState, useSyncExternalStore } from 'react';
import type { LibraryEntry } from '#study/protocol';
import { HeadControl } from '../../../browser-station/head/head-control.js';
import { findLack } from '../../../browser-station/support.js';
import { Failure, Warning } from '../../components/states.js';
import { Choice, Labelled } from '../fields/controls.js';
import { Audition } from './audition.js';

interface Props {
  entry: LibraryEntry;
  entries: LibraryEntry[];
}

export const canBeHeard = ({ kind }: LibraryEntry) => ['signal', 'dataset', 'hrirs'].includes(kind);

export function ListeningCard(props: Props) {
  const [audition, setAudition] = useState<Audition>();
  useEffect(() => {
    const closing = new AbortController();
    // oxlint-disable-next-line react/set-state-in-effect -- It holds an audio device, which must end with the card.
    setAudition(new Audition(closing.signal));
    return () => closing.abort();
  }, []);
  const lack = findLack();
  return (
    <Card size="2" className="listening">
      <Flex direction="column" gap="3">
        <Heading as="h2" size="3">
          Listen
        </Heading>
        {lack === null ? (
          audition && <Controls {...props} audition={audition} />
        ) : (
          <Warning>
            {lack === 'secure-context'
              ? "A browser plays here only on the server's own computer, or over HTTPS."
              : 'This browser is too old to play here.'}
          </Warning>
        )}
      </Flex>
    </Card>
  );
}

function Controls({ entry, entries, audition }: Props & { audition: Audition }) {
  const { phase, error } = useSyncExternalStore(audition.subscribe, () => audition.state);
  const [signalId, setSignalId] = useState<string>();
  const isSet = entry.kind !== 'signal';
  const play = (id?: string) =>
    audition.play(isSet ? { signalId: id, datasetId: entry.id } : { signalId: entry.id });
  const signals = entries
    .filter(({ kind }) => kind === 'signal')
    .map(({ id, path }) => ({ label: path, value: id }));
  return (
    <>
      {isSet && (
        <>
          <Labelled label="Signal">
            {(ids) => (
              <Choice
                {...ids}
                choices={[{ label: 'A generated drum pattern', value: undefined }, ...signals]}
                value={signalId}
                onValue={(id) => {
                  setSignalId(id);
                  if (phase !== 'silent') play(id);
                }}
              />
            )}
          </Labelled>
          <HeadControl station={audition} />
        </>
      )}
      <Flex align="center" gap="3">
        <Button onClick={() => (phase === 'silent' ? play(signalId) : audition.stop())}>
          {phase === 'silent' ? 'Play' : 'Stop'}
        </Button>
        {phase === 'loading' && <Spinner />}
        <Text size="2" color="gray" role="status">
          {
            { silent: 'Use headphones.', loading: 'Preparing the sound…', playing: 'Playing in a loop.' }[
              phase
            ]
          }
        </Text>
      </Flex>
      <Failure error={error} />
    </>
  );
}
