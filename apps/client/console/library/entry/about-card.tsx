import { Card, DataList, Flex, Heading, Link as TextLink } from '@radix-ui/themes';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { LibraryEntry, Making } from '#study/protocol';
import { entryHref, entryPath } from '../api.js';
import { bytesOf, counted, factsText, labelOf, sizeText, valuesText } from '../words.js';

export function AboutCard({ entry, entries }: { entry: LibraryEntry; entries: LibraryEntry[] }) {
  const { origin, licence, options, making, studies } = entry;
  const rows: [string, ReactNode][] = [
    ['Contents', factsText(entry)],
    ['Files', <Files key="files" entry={entry} />],
    ['Read with', valuesText(options)],
    ['Angles', anglesText(entry)],
    ['Origin', creditOf(origin)],
    ['Licence', creditOf(licence)],
    ...(making ? makingRows(making, entries) : []),
    ...studies.map(({ id, title }): [string, ReactNode] => ['Used by', linkTo(`/studies/${id}`, title)]),
  ];
  return (
    <Card size="2">
      <Heading as="h2" size="3" mb="3">
        About
      </Heading>
      <DataList.Root className="wrapping lines">
        {rows.map(
          ([label, value], i) =>
            value && (
              <DataList.Item key={i}>
                <DataList.Label minWidth="88px">{label}</DataList.Label>
                <DataList.Value>{value}</DataList.Value>
              </DataList.Item>
            ),
        )}
      </DataList.Root>
    </Card>
  );
}

const FOLDED_FROM_LETTERS = 500;

function creditOf(text: string): ReactNode {
  if (text.length < FOLDED_FROM_LETTERS) return text || 'Not stated';
  return (
    <details className="folded">
      <summary>{text.split('\n')[0].slice(0, 80)}…</summary>
      {text}
    </details>
  );
}

function anglesText({ cues }: LibraryEntry): string {
  if (!cues) return '';
  if (cues.problem) return 'The interaural cues do not agree with them.';
  return cues.confirmed ? 'The interaural cues agree with them.' : 'The interaural cues cannot confirm them.';
}

const linkTo = (href: string, text: string) => (
  <TextLink asChild>
    <Link href={href}>{text}</Link>
  </TextLink>
);

function makingRows(
  { operation, version, parameters, inputs }: Making,
  entries: LibraryEntry[],
): [string, ReactNode][] {
  return [
    ['Operation', `${operation}, version ${version}\n${valuesText(parameters)}`],
    ...inputs.map(({ name, entryId, path, options }): [string, ReactNode] => [
      labelOf(name),
      <Flex key={entryId} direction="column">
        {entries.some(({ id }) => id === entryId) ? linkTo(entryHref(entryId), path) : `${path} (deleted)\n`}
        {valuesText(options)}
      </Flex>,
    ]),
  ];
}

function Files({ entry: { id, files, isFolder } }: { entry: LibraryEntry }) {
  const size = sizeText(bytesOf(files));
  if (!isFolder) return `${files[0].name}, ${size}`;
  return (
    <details className="folded">
      <summary>
        {counted(files.length, 'file')}, {size}
      </summary>
      <Flex direction="column" gap="1" mt="2">
        {files.map(({ name }) => (
          <TextLink key={name} href={`${entryPath(id)}/download?file=${encodeURIComponent(name)}`} download>
            {name}
          </TextLink>
        ))}
      </Flex>
    </details>
  );
}
