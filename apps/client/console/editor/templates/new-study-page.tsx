import { Button, DropdownMenu, Flex, Heading, RadioCards, Text, TextField } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useLocation } from 'wouter';
import type { Draft, LibraryEntry } from '#study/protocol';
import { postJson } from '../../../shared/http.js';
import { Failure } from '../../components/states.js';
import { Labelled } from '../../library/fields/controls.js';
import { FilePicker } from '../../library/intake/file-picker.js';
import { draftHref } from '../api.js';
import { WithCatalogue } from '../catalogue.js';
import '../editor.css';
import type { Catalogue } from '../forms/context.js';
import { Section } from '../forms/layout.js';
import { textOf } from './file-text.js';
import { firstMaterial, lackOf, type Material, MaterialChoice } from './material-choice.js';
import { studyFrom, type Subject, TEMPLATES } from './templates.js';

const SUBJECTS: Record<Subject, { label: string; help: string; title: string }> = {
  synthesis: {
    label: 'Synthetic reverberation',
    help: 'A measured room against itself with a synthetic tail, by mixing time.',
    title: 'Synthetic late reverberation',
  },
  datasets: {
    label: 'Datasets',
    help: 'Rooms, heads or your own syntheses against a reference, with head tracking.',
    title: 'Comparison of datasets',
  },
  recordings: {
    label: 'Recordings',
    help: 'Finished mono or stereo files, such as those of codecs, against a reference.',
    title: 'Comparison of recordings',
  },
};

export const NewStudyPage = () => <WithCatalogue>{(catalogue) => <NewStudy {...catalogue} />}</WithCatalogue>;

const lengthMsOf = ({ facts }: LibraryEntry) =>
  facts ? (1000 * facts.length) / facts.sampleRateHz : Infinity;

function NewStudy({ forms, entries }: Catalogue) {
  const [, navigate] = useLocation();
  const hasOnlySignals = entries.length > 1 && entries.every(({ kind }) => kind === 'signal');
  const [subject, setSubject] = useState<Subject>(hasOnlySignals ? 'recordings' : 'synthesis');
  const [material, setMaterial] = useState<Material>(() => firstMaterial(subject, entries));
  const [method, setMethod] = useState('mushra');
  const [title, setTitle] = useState('');
  const create = useMutation({
    mutationFn: async (source: string | Promise<string>) =>
      postJson<Draft>('/api/drafts', { source: await source }),
    onSuccess: ({ id }) => navigate(draftHref(id), { replace: true }),
  });
  const usualTitle = `${SUBJECTS[subject].title} (${forms.methods.find(({ name }) => name === method)?.label})`;
  const lack = lackOf(subject, material);
  function fromTemplate() {
    const lengthMs = Math.min(
      ...entries.filter(({ path }) => material.datasets.includes(path)).map(lengthMsOf),
    );
    create.mutate(studyFrom({ title: title.trim() || usualTitle, method, subject, ...material, lengthMs }));
  }
  return (
    <>
      <Flex align="center" gap="3" wrap="wrap">
        <Heading mr="auto">New study</Heading>
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger>
            <Button variant="soft" color="gray">
              From a published experiment <DropdownMenu.TriggerIcon />
            </Button>
          </DropdownMenu.Trigger>
          <DropdownMenu.Content>
            {forms.examples.map((example) => (
              <DropdownMenu.Item key={example.title} onSelect={() => create.mutate(example.source)}>
                {example.title}
              </DropdownMenu.Item>
            ))}
          </DropdownMenu.Content>
        </DropdownMenu.Root>
        <FilePicker
          takes="file"
          accept=".yaml,.yml"
          color="gray"
          onFiles={([{ file }]) => create.mutate(textOf(file))}
        >
          From a study file
        </FilePicker>
      </Flex>
      <Failure error={create.error} />
      <Flex direction="column" gap="6">
        <Section title="1. What is compared?">
          <Cards
            label="What is compared"
            cards={Object.entries(SUBJECTS).map(([name, each]) => ({ name, ...each }))}
            value={subject}
            onValue={(next) => {
              setSubject(next as Subject);
              setMaterial(firstMaterial(next as Subject, entries));
            }}
          />
        </Section>
        <Section title="2. With which material?">
          <MaterialChoice {...{ subject, entries, material }} onMaterial={setMaterial} />
        </Section>
        <Section title="3. By which method?">
          <Cards
            label="Method"
            cards={forms.methods.map((each) => ({ ...each, help: TEMPLATES[each.name]?.question }))}
            value={method}
            onValue={setMethod}
          />
        </Section>
        <Flex align="end" gap="4" wrap="wrap" className="titling">
          <Labelled label="Title">
            {(ids) => (
              <TextField.Root
                {...ids}
                size="3"
                maxLength={200}
                placeholder={usualTitle}
                value={title}
                onChange={({ target }) => setTitle(target.value)}
              />
            )}
          </Labelled>
          <Button
            size="3"
            disabled={lack !== null || create.isPending || create.isSuccess}
            loading={create.isPending}
            onClick={fromTemplate}
          >
            Create the draft
          </Button>
        </Flex>
        <Text size="2" color="gray" mt="-4" role="status">
          {lack ?? 'All of this can be changed in the draft.'}
        </Text>
      </Flex>
    </>
  );
}

interface CardsProps {
  label: string;
  cards: { name: string; label: string; help?: string }[];
  value: string;
  onValue(value: string): void;
}

function Cards({ label, cards, value, onValue }: CardsProps) {
  return (
    <RadioCards.Root
      aria-label={label}
      value={value}
      onValueChange={onValue}
      columns={{ initial: '1', xs: '3', md: cards.length > 3 ? '4' : '3' }}
      gap="3"
    >
      {cards.map((card) => (
        <RadioCards.Item key={card.name} value={card.name}>
          <Flex direction="column" gap="1" width="100%" height="100%">
            <Text weight="bold">{card.label}</Text>
            <Text color="gray">{card.help}</Text>
          </Flex>
        </RadioCards.Item>
      ))}
    </RadioCards.Root>
  );
}
