import { Badge, Button, Dialog, Flex, Heading, Table, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { StationCreated, StationStatus, StationSummary } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { refresh, stationsQuery } from '../api.js';
import { DataTable } from '../components/data-table.js';
import { DialogActions, Field, Form } from '../components/form.js';
import { HeadDirection } from '../components/head-direction.js';
import { Empty, Failure, Loaded } from '../components/states.js';
import { LevelDialog } from './level-dialog.js';
import { Measuring } from './measuring.js';
import { NewTokenDialog, StationToken } from './station-token.js';

export function StationsPage() {
  const query = useQuery(stationsQuery);
  return (
    <>
      <Flex align="center" justify="between">
        <Heading>Stations</Heading>
        <Dialog.Root>
          <Dialog.Trigger>
            <Button>Add a station</Button>
          </Dialog.Trigger>
          <Dialog.Content maxWidth="560px" onInteractOutside={(event) => event.preventDefault()}>
            <AddStation />
          </Dialog.Content>
        </Dialog.Root>
      </Flex>
      <Loaded query={query}>
        {(stations) =>
          stations.length === 0 ? (
            <Empty title="No station yet">
              A station plays the sound in one listening room. Add one for each room.
            </Empty>
          ) : (
            <DataTable
              label="Stations"
              columns={['Station', 'State', 'Output', 'Tracker', 'Head direction', 'Level', 'Token']}
            >
              {stations.map((station) => (
                <StationRow key={station.id} station={station} />
              ))}
            </DataTable>
          )
        }
      </Loaded>
      {query.data?.map((station) => (
        <Measuring key={station.id} station={station} />
      ))}
    </>
  );
}

function StationRow({ station }: { station: StationSummary }) {
  const { name, status, sessionId, level, recording } = station;
  return (
    <Table.Row>
      <Table.RowHeaderCell>
        <Text weight="medium">{name}</Text>
      </Table.RowHeaderCell>
      <Table.Cell>
        <Badge color={status ? 'teal' : 'gray'} highContrast>
          {status ? (sessionId || recording ? 'In use' : 'Connected') : 'Not connected'}
        </Badge>
      </Table.Cell>
      {status ? <StatusCells status={status} isMeasuring={Boolean(recording)} /> : <Table.Cell colSpan={3} />}
      <Table.Cell>
        <Text as="div" mb="1" color={level?.valid ? undefined : 'gray'}>
          {level?.valid
            ? `Noise read ${level.meterDbA} dB(A)`
            : level
              ? 'Calibrated for another output'
              : 'Not calibrated'}
        </Text>
        <LevelDialog station={station} />
      </Table.Cell>
      <Table.Cell>
        <NewTokenDialog station={station} />
      </Table.Cell>
    </Table.Row>
  );
}

function StatusCells({ status, isMeasuring }: { status: StationStatus; isMeasuring: boolean }) {
  const { output, tracker, yawDeg } = status;
  return (
    <>
      <Described
        text={
          output.headphones
            ? `${output.description}, equalised by ${output.headphones.name}`
            : output.description
        }
        problem={!isMeasuring && (output.kind === 'none' || output.lost) ? 'No sound device' : null}
      />
      <Described text={tracker.description} problem={tracker.receiving ? null : 'No head data'} />
      <Table.Cell width="150px">
        {tracker.receiving ? <HeadDirection yawDeg={yawDeg} /> : 'Unknown'}
      </Table.Cell>
    </>
  );
}

function Described({ text, problem }: { text: string; problem: string | null }) {
  return (
    <Table.Cell maxWidth="320px">
      {problem && (
        <Badge color="amber" highContrast mb="1">
          {problem}
        </Badge>
      )}
      <Text as="div">{text}</Text>
    </Table.Cell>
  );
}

function AddStation() {
  const create = useMutation({
    mutationFn: (name: string) => postJson<StationCreated>('/api/stations', { name }),
    onSuccess: () => refresh('stations'),
  });
  if (create.data) return <StationToken station={create.data} />;
  return (
    <Form onValues={({ name }) => create.mutate(name)}>
      <Dialog.Title mb="0">Add a station</Dialog.Title>
      <Dialog.Description size="2">A station plays the sound in one listening room.</Dialog.Description>
      <Field label="Station name" name="name" required maxLength={100} />
      <Failure error={create.error} />
      <DialogActions close="Cancel">
        <Button loading={create.isPending}>Add station</Button>
      </DialogActions>
    </Form>
  );
}
