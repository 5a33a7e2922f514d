import { Button, Dialog, Flex } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useLocation } from 'wouter';
import { request } from '../../shared/http.js';
import { refresh } from '../api.js';
import { DialogActions } from '../components/form.js';
import { Failure } from '../components/states.js';
import { draftPath } from './api.js';
import type { OpenDraft } from './open-draft.js';

export function DiscardDialog({ draft, studyId }: { draft: OpenDraft; studyId?: string }) {
  const [, navigate] = useLocation();
  const discard = useMutation({
    async mutationFn() {
      await draft.save();
      await request(draftPath(draft.id), { method: 'DELETE' });
      draft.close();
      await refresh('sessions');
      navigate(studyId ? `/studies/${studyId}` : '/', { replace: true });
    },
  });
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button size="1" variant="soft" color="gray">
          Discard…
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="420px">
        <Flex direction="column" gap="4">
          <Dialog.Title mb="0">Discard this draft?</Dialog.Title>
          <Dialog.Description size="2">
            {studyId ? 'The study stays as it was last prepared.' : 'Its text cannot be brought back.'}
          </Dialog.Description>
          <Failure error={discard.error} />
          <DialogActions close="Cancel">
            <Button color="red" highContrast loading={discard.isPending} onClick={() => discard.mutate()}>
              Discard
            </Button>
          </DialogActions>
        </Flex>
      </Dialog.Content>
    </Dialog.Root>
  );
}
