import { Badge, Button, Dialog, RadioGroup, Table, Text } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { ScreenedListener } from '#study/protocol';
import { post } from '../../../shared/http.js';
import { queryClient } from '../../api.js';
import { DataTable } from '../../components/data-table.js';
import { DialogActions, Field, Form } from '../../components/form.js';
import { Failure } from '../../components/states.js';

const DECISIONS = { include: 'Include', exclude: 'Exclude', rule: 'Follow the screening' };

const columns = ['Session', 'Code', 'Screening', 'Analysis', 'Overrides'];

export function ScreeningTable({ listeners }: { listeners: ScreenedListener[] }) {
  return (
    <>
      <Text as="p" size="2" color="gray" mb="3">
        The codes are those of the report below. They change when a listener joins, and an export draws its
        own.
      </Text>
      <DataTable label="Screening" columns={columns}>
        {listeners.map((listener) => (
          <ListenerRow key={listener.sessionId} listener={listener} />
        ))}
      </DataTable>
    </>
  );
}

function ListenerRow({ listener }: { listener: ScreenedListener }) {
  const { sessionNumber, code, failure, leftOut, overrides } = listener;
  return (
    <Table.Row>
      <Table.RowHeaderCell>{sessionNumber}</Table.RowHeaderCell>
      <Table.Cell>{code}</Table.Cell>
      <Table.Cell>{failure ? `Fails: ${failure}` : 'Does not fail'}</Table.Cell>
      <Table.Cell>
        <Badge color={leftOut ? 'amber' : 'gray'} highContrast>
          {leftOut ? 'Left out' : 'Analysed'}
        </Badge>
        {leftOut !== null && leftOut !== failure && <Text as="p">{leftOut}</Text>}
      </Table.Cell>
      <Table.Cell style={{ overflowWrap: 'anywhere' }}>
        {overrides.map(({ decision, reason }, i) => (
          <Text as="p" key={i} mb="1" color={i < overrides.length - 1 ? 'gray' : undefined}>
            {i < overrides.length - 1 && 'Earlier: '}
            <b>{DECISIONS[decision]}.</b> {reason}
          </Text>
        ))}
        <OverrideDialog listener={listener} />
      </Table.Cell>
    </Table.Row>
  );
}

function OverrideDialog({
  listener: { sessionId, sessionNumber, leftOut, overrides },
}: {
  listener: ScreenedListener;
}) {
  const [open, setOpen] = useState(false);
  const save = useMutation({
    mutationFn: (override: Record<string, string>) => post(`/api/sessions/${sessionId}/overrides`, override),
    async onSuccess() {
      await queryClient.invalidateQueries({ queryKey: ['analysis'] });
      setOpen(false);
    },
  });
  function onOpenChange(next: boolean): void {
    setOpen(next);
    save.reset();
  }
  const isOverridden = (overrides.at(-1)?.decision ?? 'rule') !== 'rule';
  const choices = Object.entries(DECISIONS).filter(([decision]) => isOverridden || decision !== 'rule');
  return (
    <Dialog.Root open={open} onOpenChange={onOpenChange}>
      <Dialog.Trigger>
        <Button variant="soft" aria-label={`Override session ${sessionNumber}`}>
          Override
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="480px" onInteractOutside={(event) => event.preventDefault()}>
        <Form onValues={save.mutate}>
          <Dialog.Title mb="0">Override the screening of session {sessionNumber}</Dialog.Title>
          <Dialog.Description size="2">
            No rating is deleted. The report lists the decision as a departure from the recommendation. Your
            reason is recorded, and enters an export only with free text.
          </Dialog.Description>
          <RadioGroup.Root
            name="decision"
            defaultValue={leftOut ? 'include' : 'exclude'}
            aria-label="Decision"
          >
            {choices.map(([decision, label]) => (
              <RadioGroup.Item key={decision} value={decision}>
                {label}
              </RadioGroup.Item>
            ))}
          </RadioGroup.Root>
          <Field label="Reason" name="reason" maxLength={1000} required />
          <Failure error={save.error} />
          <DialogActions close="Cancel">
            <Button loading={save.isPending}>Record the decision</Button>
          </DialogActions>
        </Form>
      </Dialog.Content>
    </Dialog.Root>
  );
}
