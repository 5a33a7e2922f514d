import { Button, Flex, Text } from '@radix-ui/themes';
import type { LibraryEntry, OperationForm } from '#study/protocol';
import { Choice, Labelled } from '../fields/controls.js';
import { entriesOf } from '../fitting.js';
import { capitalised, kindName, labelOf } from '../words.js';

interface Props {
  input: OperationForm['inputs'][number];
  entries: LibraryEntry[];
  /** In the order in which the operation gets them. */
  ids: string[];
  onIds(ids: string[]): void;
}

export function InputField({ input: { name, kind, help, optional, many }, entries, ids, onIds }: Props) {
  const choices = entriesOf(entries, kind).map(({ id, path }) => ({ label: path, value: id }));
  const lacking =
    choices.length === 0
      ? `No ${kindName(kind).replace(/^.[a-z]/, (start) => start.toLowerCase())} in the library yet`
      : undefined;
  const none = optional && !many && !lacking ? [{ label: 'None', value: undefined }] : [];
  return (
    <Labelled label={labelOf(name) + (optional ? ' (optional)' : '')} help={capitalised(help)}>
      {(controlIds) => (
        <>
          {many &&
            ids.map((id, i) => {
              const path = choices.find(({ value }) => value === id)?.label;
              return (
                <Flex key={i} align="center" justify="between" gap="3" py="1">
                  <Text size="2" truncate>
                    {i + 1}. {path}
                  </Text>
                  <Button
                    type="button"
                    variant="soft"
                    color="gray"
                    size="1"
                    aria-label={`Remove ${path}`}
                    onClick={() => onIds(ids.filter((_, at) => at !== i))}
                  >
                    Remove
                  </Button>
                </Flex>
              );
            })}
          <Choice<string | undefined>
            {...controlIds}
            choices={[...none, ...choices]}
            placeholder={lacking ?? (many ? 'Add to the list…' : undefined)}
            value={many ? undefined : ids[0]}
            onValue={(id) => onIds([...(many ? ids : []), ...(id ? [id] : [])])}
          />
        </>
      )}
    </Labelled>
  );
}
