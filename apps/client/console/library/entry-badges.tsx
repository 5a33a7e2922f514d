import { Badge } from '@radix-ui/themes';
import type { LibraryEntry } from '#study/protocol';
import { SimulatedBadge } from '../components/study-labels.js';

export function EntryBadges({ entry: { facts, cues, studies } }: { entry: LibraryEntry }) {
  return (
    <>
      {facts?.simulated && <SimulatedBadge>Simulated</SimulatedBadge>}
      {cues?.problem && (
        <Badge color="amber" highContrast>
          Check the angles
        </Badge>
      )}
      {studies.length > 0 && (
        <Badge color="gray" highContrast>
          In a study
        </Badge>
      )}
    </>
  );
}
