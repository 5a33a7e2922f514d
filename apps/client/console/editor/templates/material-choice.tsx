import { CheckboxGroup, Flex, Grid, Link as TextLink, Text } from '@radix-ui/themes';
import { Link } from 'wouter';
import type { LibraryEntry } from '#study/protocol';
import { Warning } from '../../components/states.js';
import { Choice, Labelled } from '../../library/fields/controls.js';
import type { Subject, TemplateChoice } from './templates.js';

export type Material = Pick<TemplateChoice, 'reference' | 'datasets' | 'signals'>;

/** With a hidden reference and two anchors, that is the twelve stimuli of ITU-R BS.1534-3. */
const FIRST_CONDITIONS = 9;

function pathsOf(subject: Subject, entries: LibraryEntry[]) {
  const ofKinds = (...kinds: string[]) => entries.filter(({ kind }) => kinds.includes(kind));
  // What was measured comes before what was made from it.
  const sets = ofKinds('dataset', subject === 'datasets' ? 'hrirs' : '').toSorted(
    (a, b) => Number(a.making !== null) - Number(b.making !== null),
  );
  return { datasets: sets.map(({ path }) => path), signals: ofKinds('signal').map(({ path }) => path) };
}

export function firstMaterial(subject: Subject, entries: LibraryEntry[]): Material {
  const { datasets, signals } = pathsOf(subject, entries);
  if (subject === 'synthesis') return { datasets: datasets.slice(0, 1), signals: signals.slice(0, 1) };
  const all = subject === 'datasets' ? datasets : signals;
  const reference = all.find((path) => /(^|[^a-z])(ref|orig)/i.test(path)) ?? all.at(0);
  const others = all.filter((path) => path !== reference).slice(0, FIRST_CONDITIONS);
  return subject === 'datasets'
    ? { reference, datasets: others, signals: signals.slice(0, 1) }
    : { reference, datasets: [], signals: others };
}

/** Why no study can be made of it yet, or null. */
export function lackOf(subject: Subject, { reference, datasets, signals }: Material): string | null {
  const compared = subject === 'datasets' ? datasets : signals;
  if (subject === 'synthesis' || (reference && compared.length > 0)) return null;
  return `Choose a reference and at least one of the other ${subject}.`;
}

interface Props {
  subject: Subject;
  entries: LibraryEntry[];
  material: Material;
  onMaterial(material: Material): void;
}

export function MaterialChoice({ subject, entries, material, onMaterial }: Props) {
  const all = pathsOf(subject, entries);
  const { reference } = material;
  const compared = subject === 'datasets' ? 'datasets' : 'signals';
  const list = (key: 'datasets' | 'signals', label: string, standIn?: string) => (
    <Paths
      label={label}
      all={all[key].filter((path) => path !== reference)}
      chosen={material[key]}
      standIn={standIn}
      onChosen={(paths) => onMaterial({ ...material, [key]: paths })}
    />
  );
  const doubtful = entries.filter(
    ({ path, cues }) => cues?.problem && [reference, ...material.datasets].includes(path),
  );
  return (
    <>
      <Grid columns={{ initial: '1', xs: '3' }} gap="3">
        {subject !== 'synthesis' && (
          <Labelled label="Reference">
            {(ids) => (
              <Choice
                {...ids}
                choices={all[compared].map((path) => ({ label: path, value: path }))}
                placeholder="None in the library"
                value={reference}
                onValue={(next) =>
                  onMaterial({
                    ...material,
                    reference: next,
                    [compared]: material[compared].map((path) => (path === next ? reference : path)),
                  })
                }
              />
            )}
          </Labelled>
        )}
        {subject === 'synthesis' && list('datasets', 'Rooms', 'A simulated studio stands in.')}
        {subject === 'datasets' && list('datasets', 'Compared with it')}
        {subject === 'recordings'
          ? list('signals', 'Compared with it')
          : list('signals', 'Signals', 'A simulated drum pattern stands in.')}
      </Grid>
      {doubtful.map(({ id, path, cues }) => (
        <Warning key={id}>{`${path}: ${cues?.problem} Settle this on its page in the library.`}</Warning>
      ))}
      <Text size="2" color="gray">
        These come from the{' '}
        <TextLink asChild underline="always">
          <Link href="/library">library</Link>
        </TextLink>
        , where you add your own files.
      </Text>
    </>
  );
}

interface PathsProps {
  label: string;
  all: string[];
  chosen: string[];
  standIn?: string;
  onChosen(paths: string[]): void;
}

function Paths({ label, all, chosen, standIn, onChosen }: PathsProps) {
  return (
    <Flex direction="column" gap="1" minWidth="0">
      <Text size="2" weight="medium">
        {label}
      </Text>
      <CheckboxGroup.Root
        aria-label={label}
        className="paths wrapping"
        value={chosen}
        onValueChange={onChosen}
      >
        {all.map((path) => (
          <CheckboxGroup.Item key={path} value={path}>
            {path}
          </CheckboxGroup.Item>
        ))}
      </CheckboxGroup.Root>
      {chosen.length === 0 && (
        <Text size="2" color="gray">
          {all.length === 0 ? 'None in the library.' : 'None chosen.'} {standIn}
        </Text>
      )}
    </Flex>
  );
}
