import { Button, Flex, Heading, Link as TextLink, Table, Text, TextField } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useState, useSyncExternalStore } from 'react';
import { Link } from 'wouter';
import type { LibraryEntry } from '#study/protocol';
import { DataTable } from '../components/data-table.js';
import { Empty, Loaded } from '../components/states.js';
import { NextStep } from '../editor/first-steps.js';
import { entriesQuery, entryHref } from './api.js';
import { EntryBadges } from './entry-badges.js';
import { DropZone } from './intake/drop-zone.js';
import { IntakePanel } from './intake/intake-panel.js';
import { intake } from './intake/intake.js';
import { JobsPanel } from './jobs/jobs-panel.js';
import './library.css';
import { bytesOf, factsText, kindName, sizeText } from './words.js';

const SEARCH_FROM = 8;

export function LibraryPage() {
  const query = useQuery(entriesQuery);
  const arriving = useSyncExternalStore(intake.subscribe, () => intake.state);
  const isArriving = arriving.transfer !== null || arriving.drafts.length > 0;
  return (
    <>
      <Flex align="center" justify="between">
        <Heading>Library</Heading>
        <Button asChild>
          <Link href="/library/operations">Run an operation</Link>
        </Button>
      </Flex>
      <DropZone />
      <IntakePanel {...arriving} />
      <JobsPanel shownElsewhere={arriving.jobIds} />
      {!isArriving && <NextStep />}
      <Loaded query={query}>
        {(entries) =>
          entries.length > 0 ? (
            <Entries entries={entries} />
          ) : (
            !isArriving && (
              <Empty title="The library is empty">
                Add your measurements and signals, or run the operation “simulate” for a simulated room.
              </Empty>
            )
          )
        }
      </Loaded>
    </>
  );
}

const kindOf = ({ facts, kind }: LibraryEntry) => kindName(facts?.kind ?? kind);

function Entries({ entries }: { entries: LibraryEntry[] }) {
  const [search, setSearch] = useState('');
  const found = entries.filter((entry) =>
    `${entry.path} ${kindOf(entry)}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <>
      {(entries.length >= SEARCH_FROM || search !== '') && (
        <TextField.Root
          type="search"
          aria-label="Search the library"
          placeholder="Search by name or kind"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      {found.length === 0 ? (
        <Empty title="Nothing found">No entry has that in its name or kind.</Empty>
      ) : (
        <DataTable label="Entries" columns={['Name', 'Kind', 'Contents', 'Size']}>
          {found.map((entry) => (
            <EntryRow key={entry.id} entry={entry} />
          ))}
        </DataTable>
      )}
    </>
  );
}

function EntryRow({ entry }: { entry: LibraryEntry }) {
  return (
    <Table.Row>
      <Table.RowHeaderCell>
        <Flex align="center" gapX="3" gapY="1" wrap="wrap">
          <TextLink asChild weight="medium" className="wrapping">
            <Link href={entryHref(entry.id)}>{entry.path}</Link>
          </TextLink>
          <EntryBadges entry={entry} />
        </Flex>
      </Table.RowHeaderCell>
      <Table.Cell>{kindOf(entry)}</Table.Cell>
      <Table.Cell>{factsText(entry)}</Table.Cell>
      <Table.Cell>
        <Text wrap="nowrap">{sizeText(bytesOf(entry.files))}</Text>
      </Table.Cell>
    </Table.Row>
  );
}
