import { Button, Dialog, Flex, Text } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import type { StationCreated, StationSummary } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { AddressNote } from '../components/address-note.js';
import { DialogActions, Form } from '../components/form.js';
import { Failure } from '../components/states.js';

export function StationToken({ station }: { station: StationCreated }) {
  return (
    <Flex direction="column" gap="4">
      <Dialog.Title mb="0">Start {station.name}</Dialog.Title>
      <Dialog.Description size="2">
        Run this on the computer in the listening room. Copy it now: it holds the station’s token, which is
        shown only once.
      </Dialog.Description>
      <pre className="source" style={{ userSelect: 'all' }}>
        {station.command}
      </pre>
      <Text size="2">Or make a browser the station, with this address (it needs localhost or HTTPS):</Text>
      <pre className="source" style={{ userSelect: 'all' }}>
        {station.browserUrl}
      </pre>
      <AddressNote
        url={station.browserUrl}
        reachable={station.reachableFromNetwork}
        device="another computer"
      />
      <DialogActions close="Done" />
    </Flex>
  );
}

export function NewTokenDialog({ station }: { station: StationSummary }) {
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button
          size="1"
          variant="soft"
          color="gray"
          highContrast
          aria-label={`Replace the token of ${station.name}`}
        >
          Replace
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="560px" onInteractOutside={(event) => event.preventDefault()}>
        <NewToken station={station} />
      </Dialog.Content>
    </Dialog.Root>
  );
}

function NewToken({ station: { id, name } }: { station: StationSummary }) {
  const renew = useMutation({ mutationFn: () => postJson<StationCreated>(`/api/stations/${id}/token`, {}) });
  if (renew.data) return <StationToken station={renew.data} />;
  return (
    <Form onValues={() => renew.mutate()}>
      <Dialog.Title mb="0">Replace the token of {name}</Dialog.Title>
      <Dialog.Description size="2">
        The present token stops working, and the station is cut off at once. A session there waits until the
        station is started with the new one.
      </Dialog.Description>
      <Failure error={renew.error} />
      <DialogActions close="Cancel">
        <Button loading={renew.isPending}>Replace token</Button>
      </DialogActions>
    </Form>
  );
}
