import { Button, DropdownMenu } from '@radix-ui/themes';
import { addFactor } from '../document/factors.js';
import type { Path, Value } from '../document/value.js';
import { useStudy } from './context.js';

interface Props {
  path: Path;
  label: string;
  /** Those of a new factor. */
  levels: Value[];
}

/** Hands a parameter to a factor. */
export function VaryMenu({ path, label, levels }: Props) {
  const { part, variables, edit } = useStudy();
  if (variables === null) return null;
  const byNewFactor = () =>
    edit((editor) => editor.set(path, `$${addFactor(editor, part, String(path.at(-1)), levels)}`));
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger>
        <Button variant="ghost" size="1" m="0" aria-label={`Vary ${label}`}>
          Vary
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content>
        <DropdownMenu.Item onSelect={byNewFactor}>By a new factor</DropdownMenu.Item>
        {variables
          .filter(({ kind }) => kind === undefined)
          .map(({ name }) => (
            <DropdownMenu.Item key={name} onSelect={() => edit((editor) => editor.set(path, name))}>
              By {name}
            </DropdownMenu.Item>
          ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
