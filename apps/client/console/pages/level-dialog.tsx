import { Button, Dialog, Flex } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { StationSummary } from '#study/protocol';
import { post, postJson } from '../../shared/http.js';
import { refresh } from '../api.js';
import { DialogActions, Field, Form } from '../components/form.js';
import { Failure } from '../components/states.js';

export function LevelDialog({ station: { id, name, status, noisePlaying } }: { station: StationSummary }) {
  const [open, setOpen] = useState(false);
  const onSettled = () => refresh('stations');
  const noise = useMutation({
    mutationFn: (playing: boolean) => post(`/api/stations/${id}/noise`, { playing }),
    onSettled,
  });
  const save = useMutation({
    mutationFn: (meterDbA: number) => postJson<StationSummary>(`/api/stations/${id}/level`, { meterDbA }),
    onSuccess: () => setOpen(false),
    onSettled,
  });
  function onOpenChange(next: boolean): void {
    setOpen(next);
    save.reset();
    if (next) noise.reset();
    else noise.mutate(false);
  }
  return (
    <Dialog.Root open={open} onOpenChange={onOpenChange}>
      <Dialog.Trigger>
        <Button variant="soft" disabled={status?.output.kind !== 'device'}>
          Calibrate level
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="480px" onInteractOutside={(event) => event.preventDefault()}>
        <Form onValues={({ meterDbA }) => save.mutate(Number(meterDbA))}>
          <Dialog.Title mb="0">Calibrate the level of {name}</Dialog.Title>
          <Dialog.Description size="2">
            Put the headphones on a coupler or dummy head, not on a person. Play the pink noise, set the
            amplifier so that one ear reads about 70 dB(A), and enter the reading. Leave every volume control
            alone afterwards.
          </Dialog.Description>
          <Flex>
            <Button
              type="button"
              variant="soft"
              loading={noise.isPending}
              onClick={() => noise.mutate(!noisePlaying)}
            >
              {noisePlaying ? 'Stop the noise' : 'Play the noise'}
            </Button>
          </Flex>
          <Field
            label="Meter reading in dB(A)"
            name="meterDbA"
            type="number"
            min={20}
            max={120}
            step={0.1}
            required
          />
          <Failure error={noise.error ?? save.error} />
          <DialogActions close="Cancel">
            <Button loading={save.isPending} disabled={!noisePlaying || save.isPending}>
              Save the reading
            </Button>
          </DialogActions>
        </Form>
      </Dialog.Content>
    </Dialog.Root>
  );
}
