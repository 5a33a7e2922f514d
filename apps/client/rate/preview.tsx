import { useEffect, useState } from 'react';
import type { Playback } from '#study/protocol';
import type { FromPreview, ToPreview } from '../shared/preview.js';
import { StepPage } from './session/step-page.js';
import { forgetDraft, forgetEntries } from './session/storage.js';
import type { Connection } from './session/use-connection.js';
import { useKeys } from './trial/use-keys.js';
import { speak } from './wording.js';

const TOKEN = 'preview';
/** How long a sound that cannot be stopped seems to play. */
const PLAYS_MS = 700;

const tell = (message: FromPreview) => parent.postMessage(message, location.origin);

export function Preview() {
  const [shown, setShown] = useState<ToPreview | null>(null);
  // Each page takes the focus, so the dialog around the frame gets no key.
  useKeys({ Escape: () => tell('close') });
  useEffect(() => {
    let position = -1;
    function onMessage({ origin, data }: MessageEvent<ToPreview>) {
      if (origin !== location.origin || !data.step || data.position === position) return;
      position = data.position;
      forgetDraft(TOKEN);
      forgetEntries();
      speak(data.language);
      setShown(data);
    }
    addEventListener('message', onMessage);
    tell('ready');
    return () => removeEventListener('message', onMessage);
  }, []);
  return shown && <SilentStep key={shown.position} {...shown} />;
}

/** Stands in for server and station: a pressed button counts as heard, and every answer is taken. */
function SilentStep({ position, step }: ToPreview) {
  const buttons = step.kind === 'trial' ? step.buttons.length : Number(step.kind === 'page' && step.volume);
  const [playback, setPlayback] = useState<Playback>({
    state: 'ready',
    playing: null,
    loop: null,
    heard: new Array(buttons).fill(false),
    silent: false,
  });
  const [connection] = useState<Connection>(() => {
    const play = (playing: number | null) =>
      setPlayback((last) => ({
        ...last,
        playing,
        heard: last.heard.map((each, i) => each || i === playing),
      }));
    return {
      token: TOKEN,
      connected: true,
      async send(event, payload) {
        if ('button' in payload) {
          play(Number(payload.button));
          if (step.kind === 'trial' && !step.interruptible) setTimeout(() => play(null), PLAYS_MS);
        } else if (event === 'stop') play(null);
        else if (event !== 'calibrate') tell('next');
        return { ok: true };
      },
    };
  });
  const view = { position, step, playback };
  return <StepPage view={view} connection={connection} ownSound={null} onDone={() => tell('next')} />;
}
