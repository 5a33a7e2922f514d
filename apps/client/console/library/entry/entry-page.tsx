import { Badge, Button, DropdownMenu, Flex, Grid, Heading, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { Link } from 'wouter';
import type { LibraryEntry } from '#study/protocol';
import { Empty, Loaded, Warning } from '../../components/states.js';
import { entriesQuery, entryPath, operationsQuery } from '../api.js';
import { EntryBadges } from '../entry-badges.js';
import { servesAs } from '../fitting.js';
import { inFormWords, kindName } from '../words.js';
import { AboutCard } from './about-card.js';
import { CueWarning } from './cue-warning.js';
import { Delete, EditDetails, EditReading, EntryDialog } from './entry-dialogs.js';
import { FiguresSection } from './figures-view.js';
import { canBeHeard, ListeningCard } from './listening-card.js';

export function EntryPage({ id }: { id: string }) {
  const query = useQuery(entriesQuery);
  // The link to it may have stood far down a list or a form.
  useEffect(() => void scrollTo(0, 0), []);
  return (
    <Loaded query={query}>
      {(entries) => {
        const entry = entries.find((each) => each.id === id);
        if (entry) return <EntryView entry={entry} entries={entries} />;
        return <Empty title="No such entry">It may have been deleted from the library.</Empty>;
      }}
    </Loaded>
  );
}

function EntryView({ entry, entries }: { entry: LibraryEntry; entries: LibraryEntry[] }) {
  const { id, path, kind, options, facts, warnings, pages } = entry;
  return (
    <>
      <Heading className="wrapping">{path}</Heading>
      <Flex gap="2" wrap="wrap" mt="-2">
        <Badge color="gray" highContrast>
          {kindName(facts?.kind ?? kind)}
        </Badge>
        <EntryBadges entry={entry} />
      </Flex>
      <Flex gap="3" wrap="wrap">
        <OperationsMenu entry={entry} />
        <Button asChild variant="soft">
          <a href={`${entryPath(id)}/download`} download>
            Download
          </a>
        </Button>
        <EntryDialog entry={entry} action="Edit name and credit" Content={EditDetails} />
        {kind !== 'figures' && (
          <EntryDialog entry={entry} action="Change how it is read" Content={EditReading} />
        )}
        <EntryDialog entry={entry} action="Delete" Content={Delete} />
      </Flex>
      <CueWarning entry={entry} />
      {warnings.map((warning, i) => (
        <Warning key={i}>{inFormWords(warning)}</Warning>
      ))}
      <Grid columns={{ initial: '1', sm: canBeHeard(entry) ? '3fr 2fr' : '1' }} gap="4">
        <AboutCard entry={entry} entries={entries} />
        {/* With other options, what it has loaded is out of date. */}
        {canBeHeard(entry) && (
          <ListeningCard key={JSON.stringify([kind, options])} entry={entry} entries={entries} />
        )}
      </Grid>
      {pages.report && <FiguresSection entry={entry} page="report" title="What the operation found" />}
      {pages.overview && <FiguresSection entry={entry} page="overview" title="Overview" />}
    </>
  );
}

function OperationsMenu({ entry }: { entry: LibraryEntry }) {
  const operations = useQuery(operationsQuery).data ?? [];
  // A room's set may stand in for HRIRs, but is not proposed as such.
  const fitting = operations.filter(({ inputs }) =>
    inputs.some(({ kind }) => (kind === 'hrirs' ? entry.kind === kind : servesAs(entry, kind))),
  );
  if (fitting.length === 0) return null;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger>
        <Button>
          Use in an operation <DropdownMenu.TriggerIcon />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content variant="soft" className="operations-menu">
        {fitting.map(({ name, summary }) => (
          <DropdownMenu.Item key={name} asChild>
            <Link href={`/library/operations/${name}/${entry.id}`}>
              <Text weight="medium">{name}</Text> <Text truncate>{summary}</Text>
            </Link>
          </DropdownMenu.Item>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
