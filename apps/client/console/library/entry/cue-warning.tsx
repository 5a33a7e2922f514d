import { Button, Callout, Flex } from '@radix-ui/themes';
import type { LibraryEntry } from '#study/protocol';
import { Failure } from '../../components/states.js';
import { useReading } from './use-reading.js';

export function CueWarning({ entry: { id, kind, options, cues } }: { entry: LibraryEntry }) {
  const reading = useReading(id);
  if (!cues?.problem) return null;
  const advice =
    cues.fixes.length > 1
      ? "Both give the same cues, so go by the measurement's notes. Reversed angles are the more common."
      : 'If it is meant to stand there, leave it.';
  return (
    <>
      <Callout.Root color="amber" highContrast size="1" role="status">
        <Callout.Text>
          {cues.problem} {advice} Nothing has been changed.
        </Callout.Text>
        <Flex gap="3" wrap="wrap">
          {cues.fixes.map((fix) => (
            <Button
              key={fix.label}
              highContrast
              loading={reading.isPending}
              onClick={() => reading.mutate({ kind, options: { ...options, ...fix.options } })}
            >
              {fix.label}
            </Button>
          ))}
        </Flex>
      </Callout.Root>
      <Failure error={reading.error} />
    </>
  );
}
