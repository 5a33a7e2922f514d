import { Heading, Link as TextLink, Table } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { DataTable } from '../components/data-table.js';
import { Failure } from '../components/states.js';
import { draftHref, draftsQuery } from './api.js';

const timeFormat = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function DraftsList() {
  const { data: drafts = [], error } = useQuery(draftsQuery);
  if (drafts.length === 0) return <Failure error={error} />;
  return (
    <>
      <Heading as="h2" size="4" mt="2">
        Drafts
      </Heading>
      <DataTable label="Drafts" columns={['Draft', 'Becomes', 'Last changed']}>
        {drafts.map(({ id, title, study, updatedAt }) => (
          <Table.Row key={id}>
            <Table.RowHeaderCell>
              <TextLink asChild weight="medium" className="wrapping">
                <Link href={draftHref(id)}>{title || 'Without a title'}</Link>
              </TextLink>
            </Table.RowHeaderCell>
            <Table.Cell>{study && !study.frozen ? `A change to ${study.id}` : 'A new study'}</Table.Cell>
            <Table.Cell>{timeFormat.format(new Date(updatedAt))}</Table.Cell>
          </Table.Row>
        ))}
      </DataTable>
    </>
  );
}
