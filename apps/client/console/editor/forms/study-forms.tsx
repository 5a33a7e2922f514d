import { Flex, Tabs, Text } from '@radix-ui/themes';
import { useMemo, useState } from 'react';
import { Warning } from '../../components/states.js';
import { Choice, Labelled } from '../../library/fields/controls.js';
import { type Editor, edited } from '../document/editor.js';
import { operationIn, variableKinds, variablesOf } from '../document/factors.js';
import { keysOf, type Path, type Value, valueAt, valueOf } from '../document/value.js';
import type { OpenDraft } from '../open-draft.js';
import { type Catalogue, type Study, StudyContext } from './context.js';
import { FactorsForm } from './factors-form.js';
import { MethodForm, OrderForm, SoundForm } from './settings-forms.js';
import { StimuliForm } from './stimuli-form.js';
import { TextsForm } from './texts-form.js';

interface Props {
  draft: OpenDraft;
  text: string;
  catalogue: Catalogue;
  defaultTexts?: Record<string, string>;
}

function variablesIn(part: Value | undefined, { operations, entries }: Catalogue): Study['variables'] {
  if (valueAt(part, ['trials']) !== undefined) return null;
  const kinds = variableKinds(part, operations);
  const kindOf = (value: Value) =>
    operationIn(value, operations)?.output ??
    entries.find(({ path }) => path === (valueAt(value, ['file']) ?? value))?.kind;
  const offered = variablesOf(part, operations).map(([name, value]) => ({
    name,
    kind: kinds.get(name) ?? kindOf(value),
  }));
  const others = [...kinds].filter(([name]) => !offered.some((each) => each.name === name));
  return [...offered, ...others.map(([name, kind]) => ({ name, kind }))];
}

/** The text's values, or while it is no YAML, the last that it had. */
function useValues(text: string): { root: Value | undefined; isCurrent: boolean } {
  const current = useMemo(() => {
    const value = valueOf(text);
    return value === null ? new Map() : value instanceof Map ? value : undefined;
  }, [text]);
  const [last, setLast] = useState(current);
  if (current && current !== last) setLast(current);
  return { root: current ?? last, isCurrent: current !== undefined };
}

export function StudyForms({ draft, text, catalogue, defaultTexts }: Props) {
  const { root, isCurrent } = useValues(text);
  const [wanted, setWanted] = useState<string>();
  const parts = keysOf(valueAt(root, ['parts']));
  const partName = parts.find((name) => name === wanted) ?? parts.at(0);
  const part = partName === undefined ? [] : ['parts', partName];
  const study: Study = {
    ...catalogue,
    part,
    variables: variablesIn(valueAt(root, part), catalogue),
    read: (path: Path) => valueAt(root, path),
    edit: (change: (editor: Editor) => void) => isCurrent && draft.type(edited(draft.state.text, change)),
  };
  const tabs = {
    Method: <MethodForm />,
    Factors: <FactorsForm />,
    Stimuli: <StimuliForm />,
    Order: <OrderForm />,
    Texts: <TextsForm defaults={defaultTexts} />,
    Sound: <SoundForm />,
  };
  return (
    <StudyContext value={study}>
      {!isCurrent && <Warning>The forms wait until the study file is valid YAML again.</Warning>}
      <Flex direction="column" gap="3" inert={!isCurrent} className="study-forms">
        {partName !== undefined && (
          <Labelled label="Part">
            {(ids) => (
              <Choice
                {...ids}
                choices={parts.map((name) => ({ label: name, value: name }))}
                value={partName}
                onValue={setWanted}
              />
            )}
          </Labelled>
        )}
        <Tabs.Root defaultValue="Method">
          <Tabs.List aria-label="Forms">
            {Object.keys(tabs).map((name) => (
              // A tab changes before the field would be left, and what was typed in it is taken only then.
              <Tabs.Trigger
                key={name}
                value={name}
                onPointerDown={() => (document.activeElement as HTMLElement | null)?.blur()}
              >
                {name}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          {Object.entries(tabs).map(([name, form]) => (
            <Tabs.Content key={name} value={name} tabIndex={-1}>
              <Flex key={partName} direction="column" gap="5" pt="4">
                {form}
              </Flex>
            </Tabs.Content>
          ))}
        </Tabs.Root>
        <Text size="1" color="gray" mt="3">
          What has no field here, such as parts and their sequence, is edited in the study file. The forms
          leave it as it is.
        </Text>
      </Flex>
    </StudyContext>
  );
}
