import { Flex } from '@radix-ui/themes';
import type { Path } from '../document/value.js';
import { Shorthand, useStudy } from './context.js';
import { AddButton, Group, RemoveButton } from './layout.js';
import { MaterialField } from './material-field.js';

/** A signal, directly or through a dataset; through several loudspeakers; or several sources. */
export function StimulusField({ path }: { path: Path }) {
  const { read, edit } = useStudy();
  const [sources, loudspeakers] = ['sources', 'loudspeakers'].map((key) => read([...path, key]));
  const remove = (key: string, i: number) => () => edit((editor) => editor.remove([...path, key, i]));
  if (Array.isArray(sources))
    return (
      <>
        {sources.map((_, i) => (
          <Group key={i} title={`Source ${i + 1}`} onRemove={remove('sources', i)}>
            <Source path={[...path, 'sources', i]} />
          </Group>
        ))}
        <AddButton onAdd={(editor) => editor.set([...path, 'sources', sources.length], sources.at(-1) ?? {})}>
          Add a source
        </AddButton>
      </>
    );
  if (Array.isArray(loudspeakers))
    return (
      <>
        <MaterialField path={[...path, 'signal']} kind="signal" label="Signal" />
        {loudspeakers.map((_, i) => (
          <Flex key={i} align="start" gap="2" className="shrinking">
            <MaterialField
              path={[...path, 'loudspeakers', i]}
              kind="dataset"
              label={`Loudspeaker ${i + 1}`}
            />
            <RemoveButton what={`loudspeaker ${i + 1}`} onClick={remove('loudspeakers', i)} />
          </Flex>
        ))}
        <AddButton onAdd={(editor) => editor.set([...path, 'loudspeakers', loudspeakers.length], null)}>
          Add a loudspeaker
        </AddButton>
      </>
    );
  return (
    <Shorthand path={path} name="signal">
      <Source path={path} />
    </Shorthand>
  );
}

function Source({ path }: { path: Path }) {
  return (
    <>
      <MaterialField path={[...path, 'signal']} kind="signal" label="Signal" />
      <MaterialField path={[...path, 'dataset']} kind="dataset" label="Dataset" optional />
    </>
  );
}
