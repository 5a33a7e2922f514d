import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Invitation } from '#study/protocol';
import { attempt } from '../../shared/attempt.js';
import { HttpError, post, postJson } from '../../shared/http.js';
import { findLack } from '../../browser-station/support.js';
import { Button } from '../pages/button.js';
import { MessagePage } from '../pages/message-page.js';
import { Notice, type NoticeState } from '../pages/notice.js';
import { Session } from '../session/session.js';
import { speak, wording } from '../wording.js';
import { HeadphoneCheck } from './headphone-check.js';

/** One for each link and browser, so that opening the link again continues the session. */
function tokenFor(code: string): string {
  const key = `auralab.link.${code}`;
  const bytes = [...crypto.getRandomValues(new Uint8Array(24))];
  const token =
    attempt(() => localStorage.getItem(key)) ??
    bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
  attempt(() => localStorage.setItem(key, token));
  return token;
}

/** The rating page behind an open link. A place is taken only after the headphones have passed. */
export function RemoteApp({ code }: { code: string }) {
  const [token] = useState(() => tokenFor(code));
  const [lack] = useState(findLack);
  const [stage, setStage] = useState<'welcome' | 'check' | 'passed'>('welcome');
  const invitation = useQuery({
    queryKey: ['invitation'],
    queryFn: async () => {
      const answer = await postJson<Invitation>('/api/invitation', { code, token });
      speak(answer.language);
      return answer;
    },
    retry: false,
    staleTime: Infinity,
  });
  const join = useMutation({
    mutationFn: () => post('/api/join', { code, token }),
    onSettled: () => invitation.refetch(),
  });
  const { title, unreachable } = wording.pairing;

  if (invitation.error instanceof HttpError && invitation.error.status < 500)
    return <MessagePage title={title} text={wording.remote.unknown} />;
  if (invitation.isError)
    return (
      <MessagePage title={title} text={unreachable}>
        <Button onPress={() => void invitation.refetch()}>{wording.remote.retry}</Button>
      </MessagePage>
    );
  if (!invitation.data) return <Waiting state="connecting" />;
  const { state, expectedDurationS } = invitation.data;
  if (state === 'joined') return <Session token={token} remote onLeave={() => location.reload()} />;
  if (state !== 'open') return <MessagePage key={state} title={title} text={wording.remote[state]} />;
  if (lack) return <Waiting state={lack} />;
  if (stage === 'check') return <HeadphoneCheck onPassed={() => setStage('passed')} />;
  if (stage === 'welcome')
    return (
      <MessagePage title={title} text={wording.remote.welcome(Math.ceil(expectedDurationS / 60))}>
        <Button className="primary" onPress={() => setStage('check')}>
          {wording.remote.start}
        </Button>
      </MessagePage>
    );
  return (
    <MessagePage
      title={wording.headphones.title}
      text={join.isError ? unreachable : wording.headphones.passed}
    >
      <Button className="primary" locked={join.isPending} onPress={join.mutate}>
        {join.isPending ? wording.remote.joining : wording.page.action}
      </Button>
    </MessagePage>
  );
}

function Waiting({ state }: { state: NoticeState }) {
  return (
    <main className="page">
      <Notice state={state} />
    </main>
  );
}
