import { Button, Dialog, Flex } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import type { ParticipantSummary, WithdrawalResult } from '#study/protocol';
import { request } from '../../shared/http.js';
import { refresh } from '../api.js';
import { DialogActions } from '../components/form.js';
import { Failure, Warning } from '../components/states.js';

export function WithdrawalDialog({
  participant,
  onClose,
}: {
  participant: ParticipantSummary;
  onClose(): void;
}) {
  const { id, name, sessionNumber, studyId } = participant;
  const withdrawal = useMutation({
    mutationFn: async (): Promise<WithdrawalResult> =>
      (await request(`/api/participants/${id}`, { method: 'DELETE' })).json(),
    onSettled: () => refresh('sessions'),
  });
  const done = withdrawal.data;
  return (
    <Dialog.Root open onOpenChange={() => withdrawal.isPending || onClose()}>
      <Dialog.Content maxWidth="480px">
        <Dialog.Title>{done ? 'Withdrawn' : `Withdraw ${name || 'this participant'}?`}</Dialog.Title>
        <Flex direction="column" gap="4">
          <Dialog.Description size="2">
            {done
              ? 'Exports, and backups that lie outside the data folder, are not reached. Replace them.'
              : `Session ${sessionNumber} of ${studyId} ends. Its ratings, answers, name, contact and consent are erased from the database and from the backups in the data folder. This cannot be undone.`}
          </Dialog.Description>
          {done?.problems.map((problem) => (
            <Warning key={problem}>{problem}</Warning>
          ))}
          <Failure error={withdrawal.error} />
          <DialogActions close={done ? 'Close' : 'Cancel'}>
            {!done && (
              <Button
                color="red"
                highContrast
                loading={withdrawal.isPending}
                onClick={() => withdrawal.mutate()}
              >
                Erase for good
              </Button>
            )}
          </DialogActions>
        </Flex>
      </Dialog.Content>
    </Dialog.Root>
  );
}
