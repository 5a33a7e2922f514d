import { Button, Card, Dialog, Flex, Grid, Link as ThemedLink, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import { z } from 'zod';
import { type Job, measurementSchema, type StationRecording, type StationSummary } from '#study/protocol';
import { attempt } from '../../shared/attempt.js';
import { HttpError, post, postJson } from '../../shared/http.js';
import { refresh } from '../api.js';
import { DialogActions, Field, Form } from '../components/form.js';
import { Failure, Warning } from '../components/states.js';
import { entryHref, isOpen, jobsQuery } from '../library/api.js';
import { SchemaFields } from '../library/fields/schema-fields.js';
import { JobProgress } from '../library/jobs/job-progress.js';
import { inFormWords } from '../library/words.js';

const FORM = z.toJSONSchema(measurementSchema, { io: 'input' });

const orderSchema = z.object({ path: z.string(), measurement: z.record(z.string(), z.unknown()) });
type Order = z.infer<typeof orderSchema>;

/** The last order is kept, since continuing a campaign takes the same settings. Discarding one is never the default. */
function lastOrder(key: string): Order {
  try {
    const { path, measurement } = orderSchema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
    const { restart: _, ...kept } = measurement;
    return { path, measurement: kept };
  } catch {
    return { path: '', measurement: {} };
  }
}

/** A card for a station that can record: its button, or its recording job, and how the last one ended. */
export function Measuring({ station }: { station: StationSummary }) {
  const { name, status, recording } = station;
  const [jobId, setJobId] = useState<string>();
  if (recording?.jobId && recording.jobId !== jobId) setJobId(recording.jobId);
  const job = useQuery(jobsQuery).data?.find(({ id }) => id === jobId);
  if (!status?.recorder && !job) return null;
  return (
    <Card size="2" asChild>
      <section aria-label={`Measuring at ${name}`}>
        <Flex direction="column" gap="3">
          {recording ? (
            <UnderWay station={station} recording={recording} />
          ) : (
            <Flex align="center" justify="between" gap="3">
              <Text size="2">
                {status?.recorder
                  ? `${name} can measure a room. It records from ${status.recorder.input}, and ${status.recorder.hasTurntable ? 'has a turntable' : 'asks you to turn the head'}.`
                  : `${name} cannot measure now.`}
              </Text>
              {status?.recorder && <MeasureDialog station={station} onStart={({ id }) => setJobId(id)} />}
            </Flex>
          )}
          {!recording && job && !isOpen(job) && <Outcome job={job} />}
        </Flex>
      </section>
    </Card>
  );
}

function UnderWay({ station, recording }: { station: StationSummary; recording: StationRecording }) {
  const { jobId, path, message, prompt } = recording;
  const proceed = useMutation({
    mutationFn: () => post(`/api/stations/${station.id}/recording/continue`, { prompt }),
    onSettled: () => refresh('stations'),
  });
  return (
    <>
      <JobProgress title={`Measuring ${path} at ${station.name}`} jobId={jobId || null} />
      <Flex align="center" justify="between" gap="3" minHeight="40px">
        <Text role="status" weight={prompt === undefined ? 'regular' : 'bold'}>
          {inFormWords(message)}
        </Text>
        {prompt !== undefined && (
          <Button size="3" autoFocus loading={proceed.isPending} onClick={() => proceed.mutate()}>
            The head is turned
          </Button>
        )}
      </Flex>
      <Failure error={proceed.error} />
    </>
  );
}

function Outcome({ job: { failure, entryId, warnings } }: { job: Job }) {
  if (failure) return <Failure error={new HttpError(422, inFormWords(failure.message))} />;
  if (!entryId)
    return <Text size="2">The measurement was cancelled. Start the same again to continue it.</Text>;
  return (
    <>
      <ThemedLink asChild size="2">
        <Link href={entryHref(entryId)}>Open the measured set in the library</Link>
      </ThemedLink>
      {[...new Set(warnings)].map((warning) => (
        <Warning key={warning}>{inFormWords(warning)}</Warning>
      ))}
    </>
  );
}

interface StartProps {
  station: StationSummary;
  onStart(job: Job): void;
}

function MeasureDialog(props: StartProps) {
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button variant="soft">Measure</Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="860px" onInteractOutside={(event) => event.preventDefault()}>
        <OrderForm {...props} />
      </Dialog.Content>
    </Dialog.Root>
  );
}

function OrderForm({ station: { id, name }, onStart }: StartProps) {
  const key = `auralab-measurement-${id}`;
  const [last] = useState(() => lastOrder(key));
  const [measurement, setMeasurement] = useState(last.measurement);
  const start = useMutation({
    mutationFn(order: Order) {
      attempt(() => localStorage.setItem(key, JSON.stringify(order)));
      return postJson<Job>(`/api/stations/${id}/recording`, order);
    },
    onSuccess: onStart,
    onSettled: () => refresh('stations'),
  });
  return (
    <Form onValues={({ path }) => start.mutate({ path, measurement })}>
      <Dialog.Title mb="0">Measure at {name}</Dialog.Title>
      <Dialog.Description size="2">
        The loudspeakers start quietly and rise to the level below. Nobody should wear headphones that are on
        these outputs. The name of an unfinished measurement continues it.
      </Dialog.Description>
      <Field
        label="Name in the library"
        name="path"
        defaultValue={last.path}
        placeholder="rooms/hall"
        required
      />
      <Grid columns={{ initial: '1', sm: '3' }} gap="4">
        <SchemaFields schema={FORM} values={measurement} onValues={setMeasurement} />
      </Grid>
      <Failure error={start.error} />
      <DialogActions close="Cancel">
        <Button loading={start.isPending}>Start measuring</Button>
      </DialogActions>
    </Form>
  );
}
