import { Button, Callout, Flex, Text } from '@radix-ui/themes';
import type { Outline } from '#study/protocol';
import { counted } from '../library/words.js';

function durationText(durationS: number): string {
  const minutes = Math.ceil(durationS / 60);
  return minutes < 120 ? `${minutes} min` : `${(minutes / 60).toFixed(1)} h`;
}

export function Summary({ outline }: { outline: Outline | undefined }) {
  const study = outline?.study;
  return (
    <Text size="2" mr="auto" role="status" aria-label="Size of the study" color={study ? undefined : 'gray'}>
      {study ? (
        <>
          <strong>
            {study.atMost && 'At most '}
            {counted(study.trials, 'trial')}
          </strong>{' '}
          for each participant{study.trainingTrials > 0 && `, and ${study.trainingTrials} for training`} ·{' '}
          <strong>
            {study.atMost ? 'up to' : 'about'} {durationText(study.expectedDurationS)}
          </strong>
        </>
      ) : outline ? (
        'Trials are counted once the study has no error.'
      ) : (
        'Counting the trials…'
      )}
    </Text>
  );
}

interface FaultProps {
  message: string;
  line?: number;
  onLine(line: number): void;
}

export function Fault({ message, line, onLine }: FaultProps) {
  return (
    <Callout.Root color="red" highContrast size="1" role="alert" className="fault">
      <Flex align="center" gap="3">
        <Callout.Text className="wrapping">{message}</Callout.Text>
        {line !== undefined && (
          <Button size="1" variant="soft" highContrast ml="auto" onClick={() => onLine(line)}>
            Go to line {line}
          </Button>
        )}
      </Flex>
    </Callout.Root>
  );
}
