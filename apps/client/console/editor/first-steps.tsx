import { Avatar, Button, Card, Code, Flex, Heading, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { StudySummary } from '#study/protocol';
import { studiesQuery } from '../api.js';
import { entriesQuery } from '../library/api.js';
import { draftHref, draftsQuery, NEW_STUDY_HREF } from './api.js';

/** True until the laboratory has a study besides the demo's. */
export const lacksOwnStudy = (studies: StudySummary[] | undefined): boolean =>
  studies?.every(({ id, simulatedMaterial }) => simulatedMaterial && id.startsWith('demo-')) ?? false;

/** The way to the first participant. */
export function FirstSteps() {
  const files = useQuery(entriesQuery).data?.length ?? 0;
  const draft = useQuery(draftsQuery).data?.at(0);
  const next = draft ? 3 : files > 0 ? 2 : 1;
  const action = (step: number, href: string, label: string) => (
    <Button asChild variant={step === next ? 'solid' : 'soft'}>
      <Link href={href}>{label}</Link>
    </Button>
  );
  return (
    <Card size="4">
      <Heading as="h2" size="4" mb="5">
        Three steps to a study of your own, and its first participant
      </Heading>
      <Flex direction="column" gap="5" role="list">
        <Step
          number={1}
          done={files > 0}
          title="Add your measurements and signals"
          action={action(1, '/library', 'Add files')}
        >
          Drop a folder or single files into the library. Without any, a simulated room stands in.
        </Step>
        <Step
          number={2}
          done={draft !== undefined}
          title="Make a study"
          action={action(2, NEW_STUDY_HREF, 'Choose a template')}
        >
          Pick what to compare and a method. You can then change every detail, and preview the tablet.
        </Step>
        <Step
          number={3}
          done={false}
          title="Prepare it, and start a session"
          action={draft && action(3, draftHref(draft.id), 'Open the draft')}
        >
          The participant scans a code with a tablet, or takes the test in this browser.
        </Step>
      </Flex>
      <Text as="p" size="2" color="gray" mt="6">
        From the command line: <Code highContrast>auralab add STUDY.yaml</Code>
      </Text>
    </Card>
  );
}

interface StepProps {
  number: number;
  done: boolean;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

function Step({ number, done, title, action, children }: StepProps) {
  return (
    <Flex role="listitem" align="center" gap="4">
      <Avatar
        radius="full"
        variant={done ? 'solid' : 'soft'}
        role="img"
        aria-label={done ? 'Done' : `Step ${number}`}
        fallback={done ? '✓' : number}
      />
      <Flex direction="column" mr="auto">
        <Text weight="medium">{title}</Text>
        <Text size="2" color="gray">
          {children}
        </Text>
      </Flex>
      {action}
    </Flex>
  );
}

/** For the library: the way on, once it has files and there is no study. */
export function NextStep() {
  const hasNoStudy = lacksOwnStudy(useQuery(studiesQuery).data);
  const hasFiles = Boolean(useQuery(entriesQuery).data?.length);
  if (!hasNoStudy || !hasFiles) return null;
  return (
    <Card size="2">
      <Flex align="center" justify="between" gap="4">
        <Text>When your files are here, the next step is a study.</Text>
        <Button asChild>
          <Link href={NEW_STUDY_HREF}>Make a study</Link>
        </Button>
      </Flex>
    </Card>
  );
}
