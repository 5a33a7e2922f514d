import { Card, Grid, Heading, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { OperationForm } from '#study/protocol';
import { Empty, Loaded } from '../../components/states.js';
import { entriesQuery, operationsQuery } from '../api.js';
import { RunForm } from './run-form.js';

/** Without `name`, the catalogue. `entryId` is an input to start with. */
export function OperationPage({ name, entryId }: { name?: string; entryId?: string }) {
  const query = useQuery(operationsQuery);
  const entries = useQuery(entriesQuery);
  return (
    <Loaded query={query}>
      {(operations) => {
        if (name === undefined) return <Catalogue operations={operations} />;
        const operation = operations.find((each) => each.name === name);
        if (!operation)
          return <Empty title="No such operation">The library lists those that there are.</Empty>;
        return (
          <>
            <Heading>Operation: {name}</Heading>
            <Text color="gray" mt="-2">
              {operation.summary}.
            </Text>
            <Loaded query={entries}>
              {(all) => <RunForm key={name} operation={operation} entries={all} entryId={entryId} />}
            </Loaded>
          </>
        );
      }}
    </Loaded>
  );
}

function Catalogue({ operations }: { operations: OperationForm[] }) {
  return (
    <>
      <Heading>Operations</Heading>
      <Grid columns={{ initial: '1', sm: '2', md: '3' }} gap="4">
        {operations.map(({ name, summary }) => (
          <Card key={name} asChild size="2">
            <Link href={`/library/operations/${name}`}>
              <Heading as="h2" size="3" mb="1">
                {name}
              </Heading>
              <Text size="2" color="gray">
                {summary}.
              </Text>
            </Link>
          </Card>
        ))}
      </Grid>
    </>
  );
}
