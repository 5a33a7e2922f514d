import { Button, Card, Flex, Grid, Heading, Text, TextField } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { LibraryEntry, OperationForm } from '#study/protocol';
import { Form } from '../../components/form.js';
import { Failure, Warning } from '../../components/states.js';
import { entryHref, runJob } from '../api.js';
import { Choice, Labelled } from '../fields/controls.js';
import { SchemaFields } from '../fields/schema-fields.js';
import { propertiesOf } from '../fields/schema.js';
import { servesAs } from '../fitting.js';
import { JobProgress } from '../jobs/job-progress.js';
import { InputField } from './input-field.js';

interface Props {
  operation: OperationForm;
  entries: LibraryEntry[];
  entryId?: string;
}

const RATES = [44_100, 48_000, 88_200, 96_000].map((value) => ({ label: `${value / 1000} kHz`, value }));

function firstInputs({ operation, entries, entryId }: Props): Record<string, string[]> {
  const entry = entries.find(({ id }) => id === entryId);
  if (!entry) return {};
  const input =
    operation.inputs.find(({ kind }) => kind === entry.kind) ??
    operation.inputs.find(({ kind }) => servesAs(entry, kind));
  return input ? { [input.name]: [entry.id] } : {};
}

export function RunForm(props: Props) {
  const { operation, entries } = props;
  const [, navigate] = useLocation();
  const [inputs, setInputs] = useState(() => firstInputs(props));
  const [parameters, setParameters] = useState<Record<string, unknown>>({});
  const [sampleRateHz, setSampleRateHz] = useState(48_000);
  const [path, setPath] = useState('');
  const [jobId, setJobId] = useState<string | null>(null);
  const run = useMutation({
    mutationFn: () => {
      setJobId(null);
      const job = {
        operation: operation.name,
        inputs,
        parameters,
        sampleRateHz,
        path: path.trim() || undefined,
      };
      return runJob('/api/jobs/operation', job, ({ id }) => setJobId(id));
    },
  });
  const chosen = entries.filter(({ id }) => Object.values(inputs).flat().includes(id));
  return (
    <Form
      onValues={() =>
        run.mutate(undefined, { onSuccess: (job) => job.entryId && navigate(entryHref(job.entryId)) })
      }
    >
      {operation.inputs.length > 0 && (
        <Group title="Inputs">
          {operation.inputs.map((input) => (
            <InputField
              key={input.name}
              input={input}
              entries={entries}
              ids={inputs[input.name] ?? []}
              onIds={(ids) => setInputs({ ...inputs, [input.name]: ids })}
            />
          ))}
        </Group>
      )}
      {chosen.map(
        ({ id, path: name, cues }) =>
          cues?.problem && <Warning key={id}>{`${name}: ${cues.problem}`}</Warning>,
      )}
      {propertiesOf(operation.parameters).length > 0 && (
        <Group title="Parameters">
          <SchemaFields schema={operation.parameters} values={parameters} onValues={setParameters} />
        </Group>
      )}
      <Group title="Result">
        <Labelled label="Name" help="Left empty, it is named after the operation.">
          {(ids) => <TextField.Root {...ids} value={path} onChange={({ target }) => setPath(target.value)} />}
        </Labelled>
        {chosen.length === 0 &&
          !operation.keepsRate &&
          operation.inputs.every(({ optional }) => optional) && (
            <Labelled label="Sample rate">
              {(ids) => <Choice {...ids} choices={RATES} value={sampleRateHz} onValue={setSampleRateHz} />}
            </Labelled>
          )}
      </Group>
      <Failure error={run.error} />
      {run.isPending ? (
        <Card size="2">
          <JobProgress title="The job goes on if you leave this page." jobId={jobId} />
        </Card>
      ) : (
        <Flex align="center" justify="end" gap="3">
          <Text size="2" color="gray" role="status">
            {run.data?.state === 'cancelled' && 'The job was cancelled.'}
          </Text>
          <Button size="3">Run</Button>
        </Flex>
      )}
    </Form>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Card size="2">
      <Heading as="h2" size="3" mb="3">
        {title}
      </Heading>
      <Grid columns={{ initial: '1', sm: '2', md: '3' }} gap="4">
        {children}
      </Grid>
    </Card>
  );
}
