import { Flex, Select, Text, TextArea } from '@radix-ui/themes';
import { type ReactNode, useId } from 'react';

export interface ControlIds {
  id: string;
  'aria-describedby'?: string;
}

interface LabelledProps {
  label: string;
  help?: string;
  children(ids: ControlIds): ReactNode;
}

export function Labelled({ label, help, children }: LabelledProps) {
  const id = useId();
  return (
    <Flex direction="column" gap="1" minWidth="0">
      <Text as="label" htmlFor={id} size="2" weight="medium">
        {label}
      </Text>
      {children({ id, 'aria-describedby': help ? `${id}-help` : undefined })}
      {help && (
        <Text id={`${id}-help`} size="1" color="gray">
          {help}
        </Text>
      )}
    </Flex>
  );
}

interface ChoiceProps<Value> extends ControlIds {
  choices: { label: string; value: Value }[];
  value: Value | undefined;
  onValue(value: Value): void;
  placeholder?: string;
}

/** A select whose values may be anything, `undefined` too. */
export function Choice<Value>({
  choices,
  value,
  onValue,
  placeholder = 'Choose…',
  ...ids
}: ChoiceProps<Value>) {
  const keyOf = (each: Value | undefined) => JSON.stringify(each) ?? 'none';
  const chosen = (key: string) => choices.find((choice) => keyOf(choice.value) === key);
  return (
    <Select.Root
      value={chosen(keyOf(value)) ? keyOf(value) : ''}
      disabled={choices.length === 0}
      onValueChange={(key) => {
        const choice = chosen(key);
        if (choice) onValue(choice.value);
      }}
    >
      <Select.Trigger placeholder={placeholder} className="choice" {...ids} />
      <Select.Content position="popper">
        {choices.map((choice) => (
          <Select.Item key={keyOf(choice.value)} value={keyOf(choice.value)}>
            {choice.label}
          </Select.Item>
        ))}
      </Select.Content>
    </Select.Root>
  );
}

export interface Credit {
  origin: string;
  licence: string;
}

export function CreditFields({
  origin,
  licence,
  onChange,
}: Credit & { onChange(part: Partial<Credit>): void }) {
  return (
    <>
      <Labelled label="Origin" help="Who made it, and where it was published.">
        {(ids) => (
          <TextArea
            {...ids}
            resize="vertical"
            value={origin}
            onChange={({ target }) => onChange({ origin: target.value })}
          />
        )}
      </Labelled>
      <Labelled label="Licence" help="The terms on which you may use and share it.">
        {(ids) => (
          <TextArea
            {...ids}
            resize="vertical"
            value={licence}
            onChange={({ target }) => onChange({ licence: target.value })}
          />
        )}
      </Labelled>
    </>
  );
}
