import { DataList, Heading, Table } from '@radix-ui/themes';
import type { StudyDetail } from '#study/protocol';
import { DataTable } from '../components/data-table.js';
import { methodName } from '../components/study-labels.js';

export function DesignTab({ study }: { study: StudyDetail }) {
  const facts = {
    Method: methodName(study),
    'Trials for each participant': study.trials,
    'Training trials': study.trainingTrials,
    'Expected duration': `About ${Math.ceil(study.expectedDurationS / 60)} min`,
    ...(study.parts.length > 1 && {
      Parts: `${study.parts.join(', ')}. Method, repetitions and factors are shown for the first.`,
    }),
    Repetitions: study.repetitions,
    Frozen: study.frozen ? 'Yes, since its first session or remote link' : 'Not until its first session',
    'Study ID': study.id,
  };
  return (
    <>
      <DataList.Root>
        {Object.entries(facts).map(([label, value]) => (
          <DataList.Item key={label}>
            <DataList.Label>{label}</DataList.Label>
            <DataList.Value>{value}</DataList.Value>
          </DataList.Item>
        ))}
      </DataList.Root>
      {study.factors.length > 0 && (
        <DataTable label="Factors" columns={['Factor', 'Levels']}>
          {study.factors.map(({ name, levels }) => (
            <Table.Row key={name}>
              <Table.RowHeaderCell>{name}</Table.RowHeaderCell>
              <Table.Cell>{levels.join(', ')}</Table.Cell>
            </Table.Row>
          ))}
        </DataTable>
      )}
      <Heading as="h2" size="4">
        Study file
      </Heading>
      <pre className="source">{study.source}</pre>
    </>
  );
}
