import { Text, TextArea, TextField } from '@radix-ui/themes';
import { type ReactNode, useState } from 'react';

interface Props {
  id?: string;
  'aria-label'?: string;
  text: string;
  /** Returns why the text cannot be taken, if so. */
  onText(text: string): string | undefined | void;
  /** Otherwise it is taken at each key, except while it is empty: a key that goes would lose its place. */
  whenLeft?: boolean;
  /** Of several lines. While it is empty, typing starts from its placeholder. */
  long?: boolean;
  placeholder?: string;
  slot?: ReactNode;
}

/** Shows what is being typed, and not its tidied form, until it is left. */
export function Typed({ text, onText, whenLeft, long, slot, ...rest }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const start = (long && text === '' && rest.placeholder) || text;
  function leave() {
    const refusal = (typed !== null && typed !== start && onText(typed)) || null;
    setProblem(refusal);
    setTyped(null);
  }
  const common = {
    ...rest,
    value: typed ?? text,
    onBlur: leave,
    onChange({ target: { value } }: { target: { value: string } }) {
      setTyped(value);
      if (!whenLeft && value.trim() !== '') onText(value);
    },
  };
  return (
    <div>
      {long ? (
        <TextArea
          {...common}
          rows={5}
          resize="vertical"
          onFocus={() => setTyped(start === text ? null : start)}
        />
      ) : (
        <TextField.Root {...common} autoComplete="off" onKeyDown={({ key }) => key === 'Enter' && leave()}>
          {slot && <TextField.Slot side="right">{slot}</TextField.Slot>}
        </TextField.Root>
      )}
      {problem && (
        <Text as="p" size="1" color="red" highContrast role="alert" mt="1">
          {problem}
        </Text>
      )}
    </div>
  );
}
