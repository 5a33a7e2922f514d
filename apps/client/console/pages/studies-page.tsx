import { Code, Flex, Heading, Link as TextLink, Table, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { StudySummary } from '#study/protocol';
import { studiesQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { Empty, Loaded } from '../components/states.js';
import { methodName, SimulatedBadge } from '../components/study-labels.js';

const addCommand = <Code>auralab add STUDY.yaml</Code>;

export function StudiesPage() {
  // `auralab add` is another process, which the server's socket does not hear of.
  const query = useQuery({ ...studiesQuery, refetchInterval: 5000 });
  return (
    <>
      <Heading>Studies</Heading>
      <Loaded query={query}>
        {(studies) =>
          studies.length === 0 ? (
            <Empty title="No study yet">
              Add one with {addCommand}. <Code>auralab init DIR</Code> writes two study files to start from.
            </Empty>
          ) : (
            <>
              <DataTable label="Studies" columns={['Study', 'Method', 'Trials', 'Sessions']}>
                {studies.map((study) => (
                  <StudyRow key={study.id} study={study} />
                ))}
              </DataTable>
              <Text size="2" color="gray">
                Add another with {addCommand}.
              </Text>
            </>
          )
        }
      </Loaded>
    </>
  );
}

function StudyRow({ study }: { study: StudySummary }) {
  const { finished, total } = study.sessions;
  return (
    <Table.Row>
      <Table.RowHeaderCell>
        <Flex align="center" gap="3" wrap="wrap" py="1">
          <TextLink asChild size="3" weight="medium">
            <Link href={`/studies/${study.id}`}>{study.title}</Link>
          </TextLink>
          {study.simulatedMaterial && <SimulatedBadge>Simulated material</SimulatedBadge>}
        </Flex>
      </Table.RowHeaderCell>
      <Table.Cell>{methodName(study)}</Table.Cell>
      <Table.Cell>{study.trials}</Table.Cell>
      <Table.Cell>{total === 0 ? 'None yet' : `${finished} of ${total} finished`}</Table.Cell>
    </Table.Row>
  );
}
