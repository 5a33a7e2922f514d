import { Button, DropdownMenu, Flex, Text } from '@radix-ui/themes';
import { Labelled } from '../../library/fields/controls.js';
import { entriesOf } from '../../library/fitting.js';
import type { Editor } from '../document/editor.js';
import { addFactor, isRecord, renameFactor, STIMULUS } from '../document/factors.js';
import { freeName, keysOf, type Path, stemOf } from '../document/value.js';
import { useStudy } from './context.js';
import { AddButton, NamedGroups, NameField, RemoveButton, Section } from './layout.js';
import { freshOperation, MaterialField } from './material-field.js';
import { addAnother } from './stimuli-form.js';
import { StimulusField } from './stimulus-field.js';
import { ValueField } from './value-field.js';

export function FactorsForm() {
  const { part, variables, read, edit, entries, operations } = useStudy();
  if (variables === null)
    return (
      <Section
        title="Factors"
        help="This study lists its trials one by one, under Stimuli. They make the factors “item” and “condition”."
      >
        {null}
      </Section>
    );
  function addMaterial(kind: string) {
    const path = entries.find((entry) => entry.kind === kind)?.path;
    const maker = operations.find(({ output, inputs }) => output === kind && inputs.length === 0);
    const level = path ?? (maker && freshOperation(maker)) ?? null;
    edit((editor) => addFactor(editor, part, kind, new Map([[stemOf(path ?? 'simulated'), level]])));
  }
  return (
    <Section
      title="Factors"
      help="Each combination of levels is a condition. A factor takes effect where a stimulus uses it."
    >
      <NamedGroups
        path={[...part, 'factors']}
        noun="Factor"
        keptDepth={part.length}
        rename={(editor, from, to) => renameFactor(editor, part, from, to)}
      >
        {(path, name) =>
          read(path) instanceof Map ? (
            <NamedLevels path={path} variable={`$${name}`} />
          ) : (
            <ListedLevels path={path} />
          )
        }
      </NamedGroups>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger>
          <Button variant="soft" className="adding">
            Add a factor <DropdownMenu.TriggerIcon />
          </Button>
        </DropdownMenu.Trigger>
        <DropdownMenu.Content>
          <DropdownMenu.Item onSelect={() => addMaterial('signal')}>Of signals</DropdownMenu.Item>
          <DropdownMenu.Item onSelect={() => addMaterial('dataset')}>Of datasets</DropdownMenu.Item>
          <DropdownMenu.Item onSelect={() => edit((editor) => addFactor(editor, part, 'factor', [1, 2]))}>
            Of numbers or words
          </DropdownMenu.Item>
        </DropdownMenu.Content>
      </DropdownMenu.Root>
    </Section>
  );
}

function ListedLevels({ path }: { path: Path }) {
  return (
    <Labelled label="Levels" help="With commas between them, and a point in decimals.">
      {(ids) => <ValueField {...ids} path={path} typing="list" />}
    </Labelled>
  );
}

function NamedLevels({ path, variable }: { path: Path; variable: string }) {
  const { read, edit, entries, variables } = useStudy();
  const levels = read(path);
  const names = keysOf(levels);
  const kind = variables?.find(({ name }) => name === variable)?.kind;
  const used = levels instanceof Map ? [...levels.values()] : [];
  const unused = entriesOf(entries, kind === STIMULUS ? 'signal' : (kind ?? '')).filter(
    (each) => !used.includes(each.path),
  );
  const addCopy = (editor: Editor) => addAnother(editor, path, 'level');
  return (
    <>
      <Text size="2" weight="medium" mb="-2">
        Levels
      </Text>
      {names.map((name, i) => (
        <div key={i} role="group" aria-label={`Level ${name}`} className="level">
          <NameField path={[...path, name]} noun="level" />
          <RemoveButton
            what={`level ${name}`}
            onClick={() => edit((editor) => editor.remove([...path, name]))}
          />
          <Flex
            direction="column"
            gap="3"
            minWidth="0"
            className={read([...path, name]) instanceof Map ? 'below' : 'beside'}
          >
            <LevelValue path={[...path, name]} variable={variable} label={`Value of ${name}`} bare />
          </Flex>
        </div>
      ))}
      {unused.length === 0 ? (
        <AddButton onAdd={addCopy}>Add a level</AddButton>
      ) : (
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger>
            <Button variant="soft" className="adding">
              Add a level <DropdownMenu.TriggerIcon />
            </Button>
          </DropdownMenu.Trigger>
          <DropdownMenu.Content>
            {unused.map((entry) => (
              <DropdownMenu.Item
                key={entry.id}
                onSelect={() =>
                  edit((editor) => editor.set([...path, freeName(stemOf(entry.path), names)], entry.path))
                }
              >
                {entry.path}
              </DropdownMenu.Item>
            ))}
            <DropdownMenu.Separator />
            <DropdownMenu.Item onSelect={() => edit(addCopy)}>A copy of the last</DropdownMenu.Item>
          </DropdownMenu.Content>
        </DropdownMenu.Root>
      )}
    </>
  );
}

interface LevelProps {
  path: Path;
  variable: string;
  label: string;
  bare?: boolean;
}

/** Its field follows from where the stimuli use it. */
function LevelValue({ path, variable, label, bare }: LevelProps) {
  const { read, operations, variables } = useStudy();
  const value = read(path);
  const kind = variables?.find(({ name }) => name === variable)?.kind;
  if (kind === STIMULUS && value instanceof Map) return <StimulusField path={path} />;
  if (kind) return <MaterialField {...{ path, label, bare }} kind={kind === STIMULUS ? 'signal' : kind} />;
  if (isRecord(value, operations))
    return keysOf(value).map((key) => (
      <LevelValue
        key={key}
        path={[...path, key]}
        variable={`${variable}.${key}`}
        label={bare ? key : `${label}.${key}`}
      />
    ));
  if (bare) return <ValueField aria-label={label} path={path} typing="yaml" placeholder="Its name" />;
  return <Labelled label={label}>{(ids) => <ValueField {...ids} path={path} typing="yaml" />}</Labelled>;
}
