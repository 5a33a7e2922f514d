import { Button, Callout, Card, Flex, Heading, Spinner, Text } from '@radix-ui/themes';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { HttpError } from '../../shared/http.js';

export function Warning({ children }: { children: ReactNode }) {
  return (
    <Callout.Root color="amber" highContrast size="1" role="status">
      <Callout.Text>{children}</Callout.Text>
    </Callout.Root>
  );
}

export function Failure({ error }: { error: Error | null }) {
  if (error === null) return null;
  return (
    <Callout.Root color="red" highContrast size="1" role="alert">
      <Callout.Text>
        {error instanceof HttpError ? error.message : 'The server does not answer. Check that it is running.'}
      </Callout.Text>
    </Callout.Root>
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Card size="4">
      <Heading as="h2" size="4" align="center" mb="2">
        {title}
      </Heading>
      <Text as="p" color="gray" align="center">
        {children}
      </Text>
    </Card>
  );
}

/** Data that was once loaded stays on screen when a later fetch fails. */
export function Loaded<T>({ query, children }: { query: UseQueryResult<T>; children(data: T): ReactNode }) {
  if (query.data !== undefined) return children(query.data);
  if (query.isError)
    return (
      <Flex direction="column" align="start" gap="3" py="4">
        <Failure error={query.error} />
        <Button variant="soft" onClick={() => void query.refetch()}>
          Try again
        </Button>
      </Flex>
    );
  return (
    <Flex role="status" align="center" justify="center" gap="2" py="8">
      <Spinner />
      <Text color="gray">Loading…</Text>
    </Flex>
  );
}
