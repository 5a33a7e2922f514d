import { useEffect } from 'react';
import type { TextStep } from '#study/protocol';
import { MessagePage } from '../pages/message-page.js';
import { Notice } from '../pages/notice.js';
import { wording } from '../wording.js';
import { StepPage } from './step-page.js';
import { forgetDraft, forgetEntries } from './storage.js';
import { useConnection } from './use-connection.js';
import { useOwnSound } from './use-own-sound.js';
import { useWakeLock } from './use-wake-lock.js';

interface Props {
  token: string;
  /** The listener came through an open link, and has no tablet to hand back. */
  remote?: boolean;
  onLeave(reason: 'unpaired' | 'done'): void;
}

export function Session({ token, remote = false, onLeave }: Props) {
  const [view, connection] = useConnection(token, () => onLeave('unpaired'));
  const over = view?.step.kind === 'end' || view?.step.kind === 'declined';
  const ownSound = useOwnSound(token, view?.playsHere === true);
  useWakeLock(!over);
  useEffect(() => {
    if (over) forgetDraft(token);
  }, [over, token]);
  // A page's entries may hold a name. The next page overwrites them, and any other step ends them.
  const kind = view?.step.kind;
  useEffect(() => {
    if (kind !== undefined && kind !== 'page') forgetEntries();
  }, [kind]);

  if (view === null)
    return (
      <main className="page">
        <Notice state="connecting" />
      </main>
    );
  // Said before the consent, so that nobody agrees to a test that cannot sound.
  if (ownSound?.isUnfit && ownSound.notice && !over)
    return (
      <main className="page">
        <Notice state={ownSound.notice} />
      </main>
    );
  if (view.paused) return <MessagePage {...wording.pause} />;
  const { step } = view;
  return (
    <StepPage
      view={{
        ...view,
        step: remote && step.kind !== 'trial' && step.kind !== 'page' ? forRemote(step) : step,
      }}
      connection={connection}
      ownSound={ownSound}
      onDone={remote ? undefined : () => onLeave('done')}
    />
  );
}

/** The default texts speak of a tablet or an experimenter. A study's own stay as they are. */
function forRemote(step: TextStep): TextStep {
  if (step.kind === 'declined') return { ...step, text: step.text || wording.remote.declined };
  const usual = (['testStart', 'end'] as const).find((key) => step.text === wording.texts[key]);
  return usual ? { ...step, text: wording.remote[usual] } : step;
}
