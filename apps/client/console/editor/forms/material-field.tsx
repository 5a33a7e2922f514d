import { Flex, Select } from '@radix-ui/themes';
import { useState } from 'react';
import type { OperationForm } from '#study/protocol';
import { Labelled } from '../../library/fields/controls.js';
import { propertiesOf } from '../../library/fields/schema.js';
import { entriesOf } from '../../library/fitting.js';
import { capitalised, labelOf } from '../../library/words.js';
import { addFactor, isVariable, nameAfterFile, operationIn, STIMULUS } from '../document/factors.js';
import { type Path, stemOf, type Value, valueAt } from '../document/value.js';
import { Shorthand, type Study, useStudy } from './context.js';
import { Fields } from './layout.js';
import { SchemaFields } from './schema-field.js';
import { ValueField } from './value-field.js';

const NONE = 'none:';

/** An operation with a first value for what it cannot do without. `input` is what stood in its place. */
export function freshOperation(operation: OperationForm, input?: Value): Map<string, Value> {
  const taker = operation.inputs.find(({ kind }) => kind === operation.output);
  const given = new Map<string, Value>(taker && input ? [[taker.name, input]] : []);
  for (const { name, required, enum: choices } of propertiesOf(operation.parameters))
    if (required && choices) given.set(name, choices[0] as Value);
  return new Map([[operation.name, given]]);
}

interface Props {
  path: Path;
  kind: string;
  label: string;
  help?: string;
  optional?: boolean;
  /** The label is only for a screen reader. */
  bare?: boolean;
}

function choiceOf(value: Value | undefined, { operations }: Study): string | undefined {
  if (value === undefined || value === null) return NONE;
  const file = value instanceof Map ? value.get('file') : value;
  if (typeof file === 'string') return `name:${file}`;
  const operation = operationIn(value, operations);
  return operation && `operation:${operation.name}`;
}

/** A file of the library, a factor, or an operation with its own fields. */
export function MaterialField(props: Props) {
  const { path, kind, label, help, bare } = props;
  const study = useStudy();
  const value = study.read(path);
  const choice = choiceOf(value, study);
  const operation = operationIn(value, study.operations);
  const control = (ids: object) =>
    choice === undefined ? (
      <ValueField {...ids} path={path} typing="yaml" />
    ) : (
      <Picker {...props} ids={ids} choice={choice} />
    );
  return (
    <Flex direction="column" gap="2" minWidth="0" className="wide">
      {bare ? (
        control({ 'aria-label': label })
      ) : (
        <Labelled label={label} help={help}>
          {control}
        </Labelled>
      )}
      {operation && (
        <OperationFields key={operation.name} path={[...path, operation.name]} operation={operation} />
      )}
      {value instanceof Map && value.has('file') && (
        <details className="folded nested" open>
          <summary>How to read it</summary>
          <Fields>
            <SchemaFields
              schema={study.kinds.find(({ name }) => name === kind)?.options ?? {}}
              path={path}
              keptDepth={path.length}
            />
          </Fields>
        </details>
      )}
    </Flex>
  );
}

function Picker({ path, kind, optional, ids, choice }: Props & { ids: object; choice: string }) {
  const { read, edit, entries, operations, variables, part } = useStudy();
  const value = read(path);
  const inFactor = path[part.length] === 'factors' ? `$${path[part.length + 1]}` : null;
  const offered = (variables ?? []).filter(
    (each) =>
      (each.kind === kind || (each.kind === STIMULUS && kind === 'signal')) &&
      each.name.split('.')[0] !== inFactor,
  );
  const mayVary = variables !== null && inFactor === null && choice !== NONE && !isVariable(value);
  const groups: Record<string, [key: string, label: string][]> = {
    Library: entriesOf(entries, kind).map((entry) => [`name:${entry.path}`, entry.path]),
    Factors: offered.map(({ name }) => [`name:${name}`, name]),
    Operations: operations
      .filter(({ output }) => output === kind)
      .map(({ name }) => [`operation:${name}`, name]),
  };
  if (mayVary) groups.Factors.push(['vary:', 'Vary by a new factor']);
  const isListed =
    choice === NONE || Object.values(groups).some((items) => items.some(([key]) => key === choice));
  const name = choice.slice(choice.indexOf(':') + 1);

  const choose = (key: string) =>
    edit((editor) => {
      const chosen = key.slice(key.indexOf(':') + 1);
      if (key === NONE) return editor.remove(path);
      if (key.startsWith('name:')) {
        // How to read a file holds for that file alone, which may only have had another name.
        editor.set(!isListed && valueAt(value, ['file']) ? [...path, 'file'] : path, chosen);
        return inFactor && path.length === part.length + 3
          ? nameAfterFile(editor, path, value, chosen)
          : undefined;
      }
      const operation = operations.find((each) => each.name === chosen);
      if (operation) return editor.set(path, freshOperation(operation, value));
      const first = new Map([[stemOf(name), value]]);
      return editor.set(path, `$${addFactor(editor, part, kind, first)}`);
    });
  return (
    <Select.Root
      value={choice === NONE && !optional ? '' : choice}
      onValueChange={(key) => key && choose(key)}
    >
      <Select.Trigger placeholder="Choose…" className="choice" {...ids} />
      <Select.Content position="popper">
        {optional && <Select.Item value={NONE}>None</Select.Item>}
        {!isListed && (
          <Select.Item value={choice}>
            {choice.startsWith('name:') && !isVariable(name) ? `${name} (not in the library)` : name}
          </Select.Item>
        )}
        {Object.entries(groups).map(
          ([title, items]) =>
            items.length > 0 && (
              <Select.Group key={title}>
                <Select.Label>{title}</Select.Label>
                {items.map(([key, text]) => (
                  <Select.Item key={key} value={key}>
                    {text}
                  </Select.Item>
                ))}
              </Select.Group>
            ),
        )}
      </Select.Content>
    </Select.Root>
  );
}

function OperationFields({ path, operation }: { path: Path; operation: OperationForm }) {
  return (
    <Flex role="group" aria-label={operation.name} direction="column" gap="3" className="nested">
      <Shorthand path={path} name={operation.shorthand}>
        <Arguments path={path} operation={operation} />
      </Shorthand>
    </Flex>
  );
}

/** Those that are needed or set come first. They are sorted once, so that no field moves while it is typed in. */
function Arguments({ path, operation: { inputs, parameters } }: { path: Path; operation: OperationForm }) {
  const { read } = useStudy();
  const properties = propertiesOf(parameters);
  const [first] = useState(() =>
    [...inputs.map(({ name, optional }) => ({ name, required: !optional })), ...properties]
      .filter(({ name, required }) => required || read([...path, name]) !== undefined)
      .map(({ name }) => name),
  );
  const names = properties.map(({ name }) => name);
  const hints = Object.fromEntries(names.map((name) => [name, { varies: true }]));
  const fields = (isFirst: boolean) => (
    <Fields>
      {inputs
        .filter(({ name }) => first.includes(name) === isFirst)
        .map(({ name, kind, help, optional }) => (
          <MaterialField
            key={name}
            path={[...path, name]}
            label={labelOf(name)}
            help={capitalised(help)}
            {...{ kind, optional }}
          />
        ))}
      <SchemaFields
        schema={parameters}
        only={names.filter((name) => first.includes(name) === isFirst)}
        {...{ path, hints, keptDepth: path.length }}
      />
    </Fields>
  );
  return (
    <>
      {first.length > 0 && fields(true)}
      {first.length < inputs.length + names.length && (
        <details className="folded">
          <summary>More settings</summary>
          {fields(false)}
        </details>
      )}
    </>
  );
}
