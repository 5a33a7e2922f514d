import { Button, Dialog, Flex, Grid, TextField } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type ComponentType, useState } from 'react';
import { useLocation } from 'wouter';
import type { LibraryEntry, Reading } from '#study/protocol';
import { post, request } from '../../../shared/http.js';
import { refresh } from '../../api.js';
import { DialogActions, Form } from '../../components/form.js';
import { Failure, Loaded, Warning } from '../../components/states.js';
import { entryPath, kindsQuery } from '../api.js';
import { CreditFields, Labelled } from '../fields/controls.js';
import { KindField, OptionFields } from '../fields/reading-fields.js';
import { useReading } from './use-reading.js';

interface ContentProps {
  entry: LibraryEntry;
  close(): void;
}

interface Props {
  entry: LibraryEntry;
  action: string;
  Content: ComponentType<ContentProps>;
}

export function EntryDialog({ entry, action, Content }: Props) {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger>
        <Button variant="soft" color="gray">
          {action}
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="640px" className="wrapping">
        <Dialog.Title>{action}</Dialog.Title>
        <Dialog.Description size="2" color="gray" mb="4">
          {entry.path}
        </Dialog.Description>
        <Content entry={entry} close={() => setOpen(false)} />
      </Dialog.Content>
    </Dialog.Root>
  );
}

export function EditDetails({ entry: { id, path, origin, licence }, close }: ContentProps) {
  const [details, setDetails] = useState({ path, origin, licence });
  const edit = (part: Partial<typeof details>) => setDetails({ ...details, ...part });
  const save = useMutation({
    mutationFn: () => post(entryPath(id), details, { method: 'PATCH' }),
    onSuccess: () => refresh('library').then(close),
  });
  return (
    <Form onValues={() => save.mutate()}>
      <Labelled label="Name" help="A study uses this name.">
        {(ids) => (
          <TextField.Root
            {...ids}
            required
            value={details.path}
            onChange={({ target }) => edit({ path: target.value })}
          />
        )}
      </Labelled>
      <CreditFields {...details} onChange={edit} />
      <Failure error={save.error} />
      <DialogActions close="Cancel">
        <Button loading={save.isPending}>Save</Button>
      </DialogActions>
    </Form>
  );
}

export function EditReading({ entry, close }: ContentProps) {
  const query = useQuery(kindsQuery);
  const [reading, setReading] = useState<Reading>({ kind: entry.kind, options: entry.options });
  const read = useReading(entry.id);
  return (
    <Loaded query={query}>
      {(kinds) => (
        <Form onValues={() => read.mutate(reading, { onSuccess: close })}>
          <Grid columns={{ initial: '1', xs: '2' }} gap="4">
            <KindField kinds={kinds} reading={reading} onReading={setReading} />
            <OptionFields kinds={kinds} reading={reading} onReading={setReading} />
          </Grid>
          {entry.studies.length > 0 && (
            <Warning>
              A study that has been added keeps its sound. The change holds for studies added later.
            </Warning>
          )}
          <Failure error={read.error} />
          <DialogActions close={read.isPending ? 'Close' : 'Cancel'}>
            <Button loading={read.isPending}>Read it anew</Button>
          </DialogActions>
        </Form>
      )}
    </Loaded>
  );
}

export function Delete({ entry }: ContentProps) {
  const [, navigate] = useLocation();
  const remove = useMutation({
    mutationFn: () => request(entryPath(entry.id), { method: 'DELETE' }),
    onSuccess: () => {
      navigate('/library');
      void refresh('library');
    },
  });
  const studies = entry.studies.map(({ title }) => `the study “${title}”`).join(' and ');
  return (
    <Flex direction="column" gap="4">
      <Warning>
        {studies
          ? `It cannot be deleted, because it is used by ${studies}.`
          : 'This cannot be undone. What was made from it stays.'}
      </Warning>
      <Failure error={remove.error} />
      <DialogActions close="Keep it">
        {!studies && (
          <Button color="red" highContrast loading={remove.isPending} onClick={() => remove.mutate()}>
            Delete it
          </Button>
        )}
      </DialogActions>
    </Flex>
  );
}
