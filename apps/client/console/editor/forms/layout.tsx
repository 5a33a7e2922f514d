import { Button, Flex, Heading, Text } from '@radix-ui/themes';
import type { ReactNode } from 'react';
import type { Editor } from '../document/editor.js';
import { keysOf, type Path } from '../document/value.js';
import { useStudy } from './context.js';
import { Typed } from './typed.js';

export function Section({ title, help, children }: { title: string; help?: string; children: ReactNode }) {
  return (
    <Flex role="group" aria-label={title} direction="column" gap="3">
      <div>
        <Heading as="h2" size="3">
          {title}
        </Heading>
        {help && (
          <Text as="p" size="2" color="gray" mt="1">
            {help}
          </Text>
        )}
      </div>
      {children}
    </Flex>
  );
}

/** Two columns. A child of the class `wide` takes both. */
export const Fields = ({ children }: { children: ReactNode }) => <div className="fields">{children}</div>;

export function RemoveButton({ what, onClick }: { what: string; onClick(): void }) {
  return (
    <Button
      variant="ghost"
      color="gray"
      size="1"
      m="0"
      className="removing"
      aria-label={`Remove ${what}`}
      onClick={onClick}
    >
      Remove
    </Button>
  );
}

interface GroupProps {
  title: string;
  /** In place of the title. */
  head?: ReactNode;
  onRemove(): void;
  children: ReactNode;
}

export function Group({ title, head, onRemove, children }: GroupProps) {
  return (
    <Flex role="group" aria-label={title} direction="column" gap="3" p="3" className="group">
      <Flex align="start" justify="between" gap="3">
        {head ?? (
          <Text size="2" weight="bold" mt="1">
            {title}
          </Text>
        )}
        <RemoveButton what={title.charAt(0).toLowerCase() + title.slice(1)} onClick={onRemove} />
      </Flex>
      {children}
    </Flex>
  );
}

interface NameProps {
  /** Its last step is the name. */
  path: Path;
  noun: string;
  rename?(editor: Editor, name: string): void;
}

export function NameField({ path, noun, rename = (editor, name) => editor.rename(path, name) }: NameProps) {
  const { read, edit } = useStudy();
  function onText(text: string) {
    const name = text.trim();
    if (name === '') return `A ${noun} needs a name.`;
    if (name !== path.at(-1) && keysOf(read(path.slice(0, -1))).includes(name))
      return `Another ${noun} is named “${name}”.`;
    return edit((editor) => rename(editor, name));
  }
  return <Typed aria-label={`Name of the ${noun}`} text={String(path.at(-1))} onText={onText} whenLeft />;
}

interface NamedProps {
  /** Of a map. */
  path: Path;
  noun: string;
  /** As for `Editor.remove`. */
  keptDepth?: number;
  rename?(editor: Editor, from: string, to: string): void;
  children(path: Path, name: string): ReactNode;
}

/** A box for each entry of a map. They are keyed by place, so that one that is renamed keeps the focus. */
export function NamedGroups({ path, noun, keptDepth, rename, children }: NamedProps) {
  const { read, edit } = useStudy();
  return keysOf(read(path)).map((name, i) => (
    <Group
      key={i}
      title={`${noun} ${name}`}
      head={
        <Flex align="baseline" gap="2">
          <Text size="2" weight="bold">
            {noun}
          </Text>
          <NameField
            path={[...path, name]}
            noun={noun.toLowerCase()}
            rename={rename && ((editor, to) => rename(editor, name, to))}
          />
        </Flex>
      }
      onRemove={() => edit((editor) => editor.remove([...path, name], keptDepth))}
    >
      {children([...path, name], name)}
    </Group>
  ));
}

export function AddButton({ onAdd, children }: { onAdd(editor: Editor): void; children: ReactNode }) {
  const { edit } = useStudy();
  return (
    <Button variant="soft" className="adding" onClick={() => edit(onAdd)}>
      {children}
    </Button>
  );
}
