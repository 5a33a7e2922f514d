import { propertiesOf } from '../../library/fields/schema.js';
import { freeName, keysOf, type Path } from '../document/value.js';
import { useStudy } from './context.js';
import { AddButton, Fields, NamedGroups, Section } from './layout.js';
import { SchemaFields } from './schema-field.js';
import { inner } from './settings-forms.js';

const KEYS_OF_TYPE: Record<string, string[] | undefined> = {
  choice: ['options'],
  choices: ['options'],
  likert: ['labels'],
  number: ['min', 'max', 'whole'],
  age: ['min', 'max'],
  text: ['long'],
};

/** The schema of each entry of a map by name. */
const entryOf = (schema: unknown): unknown =>
  (schema as { additionalProperties?: unknown }).additionalProperties ?? {};

/** `defaults` are what participants would read as things stand. */
export function TextsForm({ defaults = {} }: { defaults?: Record<string, string> }) {
  const { forms, part } = useStudy();
  const hints = Object.fromEntries(
    Object.entries(defaults).map(([name, placeholder]) => [name, { placeholder }]),
  );
  return (
    <>
      <Fields>
        <SchemaFields
          schema={forms.study}
          path={[]}
          only={['language']}
          hints={{ language: { placeholder: 'Default' } }}
        />
      </Fields>
      <Section
        title="Texts"
        help="In Markdown. A grey text is the default. Put in your laboratory’s approved consent."
      >
        <Fields>
          <SchemaFields schema={inner(forms.study, 'texts')} path={['texts']} hints={hints} />
        </Fields>
      </Section>
      {part.length > 0 && (
        <Section title={`Texts of the part ${part[1]}`} help="In place of the study’s.">
          <Fields>
            <SchemaFields schema={inner(forms.part, 'texts')} path={[...part, 'texts']} />
          </Fields>
        </Section>
      )}
      <Pages schema={entryOf(inner(forms.study, 'pages'))} />
    </>
  );
}

function Pages({ schema }: { schema: unknown }) {
  const { read } = useStudy();
  const pages = keysOf(read(['pages']));
  const asked = pages.flatMap((name) => keysOf(read(['pages', name, 'questions'])));
  return (
    <Section title="Pages and questionnaires">
      <NamedGroups path={['pages']} noun="Page" keptDepth={0}>
        {(page) => (
          <>
            <Fields>
              <SchemaFields
                schema={schema}
                path={page}
                keptDepth={page.length}
                only={['at', 'minimumS', 'text']}
                hints={{ at: { label: 'Place' } }}
              />
            </Fields>
            <NamedGroups path={[...page, 'questions']} noun="Question" keptDepth={page.length}>
              {(question) => <Question schema={entryOf(inner(schema, 'questions'))} path={question} />}
            </NamedGroups>
            <AddButton
              onAdd={(editor) => {
                const question = [...page, 'questions', freeName('question', asked)];
                editor.set([...question, 'type'], 'text');
                editor.set([...question, 'label'], 'Your question');
              }}
            >
              Add a question
            </AddButton>
          </>
        )}
      </NamedGroups>
      <AddButton
        onAdd={(editor) => {
          const page = ['pages', freeName('page', pages)];
          editor.set([...page, 'at'], 'start');
          editor.set([...page, 'text'], 'Your text');
        }}
      >
        Add a page
      </AddButton>
    </Section>
  );
}

function Question({ schema, path }: { schema: unknown; path: Path }) {
  const { read } = useStudy();
  // A key of an earlier type stays in sight, so that it can be emptied.
  const given = propertiesOf(schema)
    .map(({ name }) => name)
    .filter((name) => read([...path, name]) !== undefined);
  const own = KEYS_OF_TYPE[String(read([...path, 'type']))] ?? [];
  const only = [...new Set(['label', 'type', 'required', ...own, 'identifying', ...given])];
  return (
    <Fields>
      <SchemaFields schema={schema} path={path} keptDepth={path.length} only={only} />
    </Fields>
  );
}
