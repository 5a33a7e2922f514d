import { Button, Dialog, Flex, Text, TextField } from '@radix-ui/themes';
import type { ReactNode, SyntheticEvent } from 'react';

interface FormProps {
  onValues(values: Record<string, string>): void;
  children: ReactNode;
}

export function Form({ onValues, children }: FormProps) {
  const submit = (event: SyntheticEvent<HTMLFormElement>) => {
    event.preventDefault();
    const entries = [...new FormData(event.currentTarget)];
    onValues(Object.fromEntries(entries.map(([name, value]) => [name, String(value)])));
  };
  return (
    <Flex asChild direction="column" gap="4">
      <form onSubmit={submit}>{children}</form>
    </Flex>
  );
}

export function Field({ label, ...input }: { label: string } & TextField.RootProps) {
  return (
    <Text as="label" size="2" weight="medium">
      {label}
      <TextField.Root size="3" mt="1" autoComplete="off" {...input} />
    </Text>
  );
}

export function DialogActions({ close, children }: { close: string; children?: ReactNode }) {
  return (
    <Flex justify="end" gap="3">
      <Dialog.Close>
        <Button type="button" variant="soft" color="gray">
          {close}
        </Button>
      </Dialog.Close>
      {children}
    </Flex>
  );
}
