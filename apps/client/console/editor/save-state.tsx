import { Badge, Button, Callout, Flex } from '@radix-ui/themes';
import { useMutation } from '@tanstack/react-query';
import { useLocation } from 'wouter';
import type { Draft } from '#study/protocol';
import { postJson } from '../../shared/http.js';
import { Failure } from '../components/states.js';
import { draftHref } from './api.js';
import type { DraftState, OpenDraft } from './open-draft.js';

export function SaveState({ saving }: DraftState) {
  const isFine = saving === 'saved' || saving === 'pending';
  return (
    <Badge color={isFine ? 'gray' : 'red'} highContrast>
      {saving === 'saved' ? 'Draft, saved' : isFine ? 'Draft, saving…' : 'Draft, not saved'}
    </Badge>
  );
}

export function SaveProblem({ draft, text, saving, error }: DraftState & { draft: OpenDraft }) {
  const [, navigate] = useLocation();
  const remedy = useMutation({ mutationFn: (action: () => Promise<void>) => action() });
  async function saveAsNew() {
    const { id } = await postJson<Draft>('/api/drafts', { source: text });
    draft.close();
    navigate(draftHref(id), { replace: true });
  }
  if (saving === 'failed') return <Failure error={error} />;
  if (saving !== 'conflict' && saving !== 'gone') return null;
  const actions =
    saving === 'gone'
      ? { 'Save as a new draft': saveAsNew }
      : { 'Take the other text': () => draft.settle('theirs'), 'Keep this text': () => draft.settle('mine') };
  return (
    <>
      <Callout.Root color="amber" highContrast size="1" role="alert" className="fault">
        <Flex align="center" gap="3" wrap="wrap">
          <Callout.Text mr="auto">{error?.message} Your last changes are not saved.</Callout.Text>
          {Object.entries(actions).map(([label, action]) => (
            <Button key={label} size="1" variant="soft" highContrast onClick={() => remedy.mutate(action)}>
              {label}
            </Button>
          ))}
        </Flex>
      </Callout.Root>
      <Failure error={remedy.error} />
    </>
  );
}
