import { useEffect } from 'react';
import { Notice } from '../pages/notice.js';
import { StudyPage } from '../pages/study-page.js';
import { TextPage } from '../pages/text-page.js';
import { TrialPage } from '../trial/trial-page.js';
import { forgetDraft } from './storage.js';
import { useConnection } from './use-connection.js';
import { useOwnSound } from './use-own-sound.js';
import { useWakeLock } from './use-wake-lock.js';

interface Props {
  token: string;
  onLeave(reason: 'unpaired' | 'done'): void;
}

export function Session({ token, onLeave }: Props) {
  const [view, connection] = useConnection(token, () => onLeave('unpaired'));
  const over = view?.step.kind === 'end' || view?.step.kind === 'declined';
  const ownSound = useOwnSound(token, view?.playsHere === true);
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
  // Said before the consent, so that nobody agrees to a test that cannot sound.
  if (ownSound?.isUnfit && ownSound.notice && !over)
    return (
      <main className="page">
        <Notice state={ownSound.notice} />
      </main>
    );
  const common = { position, connection };
  if (step.kind === 'page')
    return <StudyPage key={position} {...common} step={step} playback={playback} ownSound={ownSound} />;
  return step.kind === 'trial' ? (
    <TrialPage key={position} {...common} step={step} playback={playback} ownSound={ownSound} />
  ) : (
    <TextPage key={`${position} ${step.kind}`} {...common} step={step} onDone={() => onLeave('done')} />
  );
}
