import { Button, Flex, Heading, Link as TextLink, Table } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { StudySummary } from '#study/protocol';
import { studiesQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { Loaded } from '../components/states.js';
import { methodName, SimulatedBadge } from '../components/study-labels.js';
import { NEW_STUDY_HREF } from '../editor/api.js';
import { DraftsList } from '../editor/drafts-list.js';
import { FirstSteps, lacksOwnStudy } from '../editor/first-steps.js';
import { ImportDialog } from '../webmushra/import-dialog.js';

export function StudiesPage() {
  // `auralab add` is another process, which the server's socket does not hear of.
  const query = useQuery({ ...studiesQuery, refetchInterval: 5000 });
  return (
    <>
      <Flex align="center" gap="3">
        <Heading mr="auto">Studies</Heading>
        <ImportDialog />
        <Button asChild>
          <Link href={NEW_STUDY_HREF}>New study</Link>
        </Button>
      </Flex>
      <Loaded query={query}>
        {(studies) =>
          studies.length > 0 && (
            <DataTable label="Studies" columns={['Study', 'Method', 'Trials', 'Sessions']}>
              {studies.map((study) => (
                <StudyRow key={study.id} study={study} />
              ))}
            </DataTable>
          )
        }
      </Loaded>
      {lacksOwnStudy(query.data) && <FirstSteps />}
      <DraftsList />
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
