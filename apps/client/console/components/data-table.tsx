import { Table } from '@radix-ui/themes';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  columns: string[];
  children: ReactNode;
}

export function DataTable({ label, columns, children }: Props) {
  return (
    <Table.Root variant="surface" role="region" aria-label={label}>
      <Table.Header>
        <Table.Row>
          {columns.map((column) => (
            <Table.ColumnHeaderCell key={column}>{column}</Table.ColumnHeaderCell>
          ))}
        </Table.Row>
      </Table.Header>
      <Table.Body>{children}</Table.Body>
    </Table.Root>
  );
}
