import { keysOf, type Path } from '../document/value.js';
import { type Study, useStudy } from './context.js';
import { Fields, Section } from './layout.js';
import { type Hints, SchemaFields } from './schema-field.js';

/** The schema of one key of an object's schema. */
export const inner = (schema: unknown, key: string): unknown =>
  (schema as { properties?: Record<string, unknown> }).properties?.[key] ?? {};

function factorChoices({ read, part, variables }: Study): NonNullable<Hints['choices']> {
  const names = variables === null ? ['item', 'condition'] : keysOf(read([...part, 'factors']));
  return names.map((name) => ({ label: name, value: name }));
}

export function MethodForm() {
  const study = useStudy();
  const { forms, part, read } = study;
  const method = forms.methods.find(({ name }) => name === read([...part, 'method']));
  const choices = factorChoices(study);
  const methods = forms.methods.map(({ name, label }) => ({ label, value: name }));
  return (
    <>
      <Fields>
        <SchemaFields schema={forms.study} path={[]} only={['title']} />
        <SchemaFields
          schema={forms.part}
          path={part}
          keptDepth={part.length}
          only={['method', 'repetitions']}
          hints={{ method: { choices: methods } }}
        />
      </Fields>
      {method && (
        <Section title={`${method.label} settings`}>
          <Fields>
            <SchemaFields
              key={method.name}
              schema={method.settings}
              path={[...part, method.name]}
              hints={{ trialFactors: { choices }, along: { choices, placeholder: 'The first' } }}
            />
          </Fields>
        </Section>
      )}
    </>
  );
}

interface DesignProps {
  title: string;
  schema: unknown;
  path: Path;
  /** The key that names a factor. Without a factor, the other keys have no meaning. */
  by: string;
  others: string[];
}

function ByFactor({ title, schema, path, by, others }: DesignProps) {
  const study = useStudy();
  const isSet = study.read(path) !== undefined;
  const hints = {
    [by]: {
      label: 'Factor',
      choices: [{ label: 'None', value: undefined }, ...factorChoices(study)],
      whole: path,
    },
  };
  return (
    <Section title={title}>
      <Fields>
        <SchemaFields schema={schema} path={path} only={isSet ? [by, ...others] : [by]} hints={hints} />
      </Fields>
    </Section>
  );
}

export function OrderForm() {
  const { forms, part } = useStudy();
  const ofPart = (key: string) => ({ schema: inner(forms.part, key), path: [...part, key] });
  const ofStudy = (key: string) => ({ schema: inner(forms.study, key), path: [key] });
  return (
    <>
      <Fields>
        <SchemaFields
          schema={forms.part}
          path={part}
          keptDepth={part.length}
          only={['order']}
          hints={{ order: { placeholder: 'Default' } }}
        />
        <SchemaFields {...ofPart('training')} hints={{ trials: { label: 'Training trials' } }} />
        <SchemaFields
          {...ofStudy('breaks')}
          hints={{
            everyTrials: { label: 'Trials between breaks' },
            minimumS: { label: 'Shortest break (s)' },
          }}
        />
      </Fields>
      <ByFactor title="Blocks" {...ofPart('blocks')} by="by" others={['order']} />
      <ByFactor title="Groups" {...ofStudy('groups')} by="by" others={['assign']} />
      <ByFactor title="Subset" {...ofPart('subset')} by="of" others={['count']} />
    </>
  );
}

export function SoundForm() {
  const { forms } = useStudy();
  const hints = {
    loudnessLufs: { label: 'Loudness (LUFS)' },
    levelDbA: { label: 'Level at the ear (dB(A))' },
  };
  return (
    <Fields>
      <SchemaFields schema={inner(forms.study, 'playback')} path={['playback']} hints={hints} />
      <SchemaFields schema={forms.study} path={[]} only={['sampleRateHz', 'seed']} />
    </Fields>
  );
}
