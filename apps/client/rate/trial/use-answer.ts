import { useEffect, useEffectEvent, useState } from 'react';
import type { TabletReply } from '#study/protocol';
import { type Draft, type Grades, loadDraft, saveDraft } from '../session/storage.js';
import type { Connection } from '../session/use-connection.js';

const RETRY_MS = 1500;

/**
 * A trial's grades, kept across reloads. Once submitted they are sent until the server takes or refuses them.
 * There is no "saved" state here: the server shows that by moving to the next step.
 */
export function useAnswer(
  { token, connected, send }: Connection,
  position: number,
  initial: Grades,
  onRefusal: (reply: TabletReply) => void,
) {
  const [draft, setDraft] = useState<Draft>(
    () => loadDraft(token, position, initial.length) ?? { position, grades: initial, submitted: false },
  );
  const [failures, setFailures] = useState(0);
  const refused = useEffectEvent(onRefusal);
  useEffect(() => saveDraft(token, draft), [token, draft]);

  useEffect(() => {
    if (!draft.submitted || !connected) return;
    let cancelled = false;
    let timer: number | undefined;
    const deliver = async () => {
      const reply = await send('answer', { position: draft.position, grades: draft.grades });
      if (cancelled || reply?.ok) return;
      if (reply === null || reply.code === 'not-saved') {
        setFailures((count) => count + 1);
        timer = window.setTimeout(deliver, RETRY_MS);
        return;
      }
      setFailures(0);
      setDraft({ ...draft, submitted: false });
      refused(reply);
    };
    void deliver();
    return () => {
      cancelled = true;
      clearTimeout(timer);
    };
  }, [draft, connected, send]);

  const change = (part: Partial<Draft>) => setDraft((last) => (last.submitted ? last : { ...last, ...part }));
  return {
    grades: draft.grades,
    submitted: draft.submitted,
    delayed: failures > 0 || !connected,
    setGrades: (grades: Grades) => change({ grades }),
    submit: () => change({ submitted: true }),
  };
}
