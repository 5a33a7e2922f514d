import { useQuery } from '@tanstack/react-query';
import { FURTHER_FILE, type LibraryKind, type Reading } from '#study/protocol';
import { entriesQuery } from '../api.js';
import { kindName } from '../words.js';
import { Choice, Labelled } from './controls.js';
import { SchemaFields } from './schema-fields.js';

const HINTS: Record<string, string | undefined> = {
  signal: 'Dry audio, or a finished stereo recording.',
  dataset: 'Impulse responses of a room: a BRIR set, one BRIR or a mono RIR.',
  hrirs: 'Anechoic responses of a head, by source direction.',
  array: "A room's response at a microphone array, or in Ambisonics.",
  [FURTHER_FILE]: "What another entry's options name, such as an array's grid.",
};

interface Props {
  kinds: LibraryKind[];
  reading: Reading;
  onReading(reading: Reading): void;
}

export function KindField({ kinds, reading, onReading }: Props) {
  return (
    <Labelled label="What it is" help={HINTS[reading.kind]}>
      {(ids) => (
        <Choice
          {...ids}
          choices={kinds.map(({ name }) => ({ label: kindName(name), value: name }))}
          value={reading.kind}
          onValue={(kind) => onReading({ kind, options: {} })}
        />
      )}
    </Labelled>
  );
}

/** `comingPaths` are further files that are about to be added. */
export function OptionFields({
  kinds,
  reading,
  onReading,
  comingPaths = [],
}: Props & { comingPaths?: string[] }) {
  const entries = useQuery(entriesQuery).data ?? [];
  const paths = entries.filter(({ kind }) => kind === FURTHER_FILE).map(({ path }) => path);
  return (
    <SchemaFields
      key={reading.kind}
      schema={kinds.find(({ name }) => name === reading.kind)?.options ?? {}}
      values={reading.options}
      onValues={(options) => onReading({ kind: reading.kind, options })}
      paths={[...new Set([...paths, ...comingPaths])]}
    />
  );
}
