import { Button, Card, Flex, Heading, Progress, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Failure, Loaded } from '../../components/states.js';
import { kindsQuery } from '../api.js';
import { sizeText } from '../words.js';
import { DraftCard } from './draft-card.js';
import { intake, type IntakeState } from './intake.js';

const NAMED = 5;

export function IntakePanel({ transfer, drafts, leftOut, error }: IntakeState) {
  const kinds = useQuery(kindsQuery);
  const waiting = drafts.filter(({ jobId }) => jobId === undefined);
  return (
    <>
      {transfer && <Transfer {...transfer} />}
      <Failure error={error} />
      {drafts.length > 0 && (
        <>
          <Flex align="center" gap="3">
            <Heading as="h2" size="4" mr="auto">
              {waiting.length > 0 ? 'Say what these are' : 'Adding to the library'}
            </Heading>
            {waiting.length > 1 && (
              <>
                <Button
                  variant="soft"
                  color="gray"
                  onClick={() => waiting.forEach((each) => intake.discard(each))}
                >
                  Discard all
                </Button>
                <Button onClick={() => void intake.add(waiting)}>Add all {waiting.length}</Button>
              </>
            )}
          </Flex>
          {leftOut.length > 0 && (
            <Text size="2" color="gray">
              Not uploaded: {leftOut.slice(0, NAMED).join(', ')}
              {leftOut.length > NAMED && ` and ${leftOut.length - NAMED} more`}.
            </Text>
          )}
          <Loaded query={kinds}>
            {(all) =>
              drafts.map((draft) => <DraftCard key={draft.key} draft={draft} drafts={drafts} kinds={all} />)
            }
          </Loaded>
        </>
      )}
    </>
  );
}

function Transfer({ name, sentBytes, totalBytes }: NonNullable<IntakeState['transfer']>) {
  const isSent = sentBytes >= totalBytes;
  return (
    <Card>
      <Flex align="center" gap="4">
        <Flex direction="column" gap="2" flexGrow="1" minWidth="0">
          <Text size="2" truncate>
            {isSent ? 'Looking at the files…' : `${sizeText(sentBytes)} of ${sizeText(totalBytes)}: ${name}`}
          </Text>
          <Progress aria-label="Upload" value={isSent ? 100 : Math.round((100 * sentBytes) / totalBytes)} />
        </Flex>
        <Button variant="soft" color="gray" onClick={() => intake.cancel()}>
          Cancel upload
        </Button>
      </Flex>
    </Card>
  );
}
