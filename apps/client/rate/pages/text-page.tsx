import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { TextStep } from '#study/protocol';
import { type Connection, problemOf } from '../session/use-connection.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import { Button } from './button.js';
import { Countdown, useCountdown } from './countdown.js';
import { Notice } from './notice.js';
import { TitledText } from './study-text.js';
import { useInitialFocus, useSettled } from './use-arrival.js';

interface Props {
  position: number;
  step: TextStep;
  connection: Connection;
  onDone?: () => void;
}

export function TextPage({ position, step, connection, onDone }: Props) {
  const { title, action } = wording.steps[step.kind];
  const text = useInitialFocus<HTMLElement>();
  const settled = useSettled();
  const [declining, setDeclining] = useState(false);
  const proceed = useMutation({
    mutationFn: async (consent?: boolean) =>
      problemOf(await connection.send('proceed', { position, consent })),
  });
  const leftS = useCountdown(step.waitS);
  const locked = !settled || leftS > 0 || !connection.connected || proceed.isPending;
  const asksConsent = step.kind === 'consent';
  const goOn = () => proceed.mutate(asksConsent ? true : undefined);
  // Consent is given on its own button, never by a stray key.
  useKeys(action && !asksConsent && !locked ? { Enter: goOn } : {});

  return (
    <main className="page">
      <div className="card">
        <article ref={text} className="prose" tabIndex={0} aria-label={title}>
          <TitledText
            title={title}
            markdown={step.kind === 'declined' ? step.text || wording.decline.done : step.text}
          />
        </article>
        {proceed.data && (
          <p role="alert" className="warning">
            {proceed.data}
          </p>
        )}
        {declining ? (
          <ConfirmDecline onConfirm={() => proceed.mutate(false)} onCancel={() => setDeclining(false)} />
        ) : (
          <div className="actions">
            <Countdown leftS={leftS} />
            {asksConsent && (
              <Button locked={locked} onPress={() => setDeclining(true)}>
                {wording.decline.action}
              </Button>
            )}
            {action ? (
              <Button className="primary" locked={locked} onPress={goOn}>
                {action}
              </Button>
            ) : (
              onDone && (
                <Button className="quiet" locked={!settled} onPress={onDone}>
                  {wording.pairing.again}
                </Button>
              )
            )}
          </div>
        )}
      </div>
      {action && !connection.connected && <Notice state="lost" />}
    </main>
  );
}

/** Declining cannot be undone, so a slip of the finger must not be enough. */
function ConfirmDecline({ onConfirm, onCancel }: { onConfirm(): void; onCancel(): void }) {
  const settled = useSettled();
  const cancel = useInitialFocus<HTMLButtonElement>();
  return (
    <div className="actions">
      <p role="alert">{wording.decline.question}</p>
      <Button locked={!settled} onPress={onConfirm}>
        {wording.decline.confirm}
      </Button>
      <Button ref={cancel} locked={!settled} onPress={onCancel}>
        {wording.decline.cancel}
      </Button>
    </div>
  );
}
