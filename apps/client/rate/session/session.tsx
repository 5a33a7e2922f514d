import { useEffect } from 'react';
import { Notice } from '../pages/notice.js';
import { TextPage } from '../pages/text-page.js';
import { TrialPage } from '../trial/trial-page.js';
import { forgetDraft } from './storage.js';
import { useConnection } from './use-connection.js';
import { useWakeLock } from './use-wake-lock.js';

interface Props {
  token: string;
  onLeave(reason: 'unpaired' | 'done'): void;
}

export function Session({ token, onLeave }: Props) {
  const [view, connection] = useConnection(token, () => onLeave('unpaired'));
  const over = view?.step.kind === 'end' || view?.step.kind === 'declined';
  useWakeLock(!over);
  useEffect(() => {
    if (over) forgetDraft(token);
  }, [over, token]);

  if (view === null)
    return (
      <main className="page">
        <Notice state="connecting" />
      </main>
    );
  const { position, step, playback } = view;
  const common = { position, connection };
  return step.kind === 'trial' ? (
    <TrialPage key={position} {...common} step={step} playback={playback} />
  ) : (
    <TextPage key={`${position} ${step.kind}`} {...common} step={step} onDone={() => onLeave('done')} />
  );
}
