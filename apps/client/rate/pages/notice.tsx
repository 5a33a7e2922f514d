import { wording } from '../wording.js';

export type NoticeState = keyof typeof wording.states;

const WAITS: NoticeState[] = ['connecting', 'lost', 'offline', 'no-tracker', 'loading'];

/** Covers its parent while the participant can only wait. It fades in late, so a short wait shows nothing. */
export function Notice({ state }: { state: NoticeState }) {
  const { title, text, action }: { title: string; text: string; action?: string } = wording.states[state];
  return (
    <div className="notice">
      <div role="alert">
        {WAITS.includes(state) && <span className="spinner" />}
        <h2>{title}</h2>
        <p>{text}</p>
        {/* Any tap turns the sound on, so this needs no handler. */}
        {action && (
          <button type="button" className="button primary">
            {action}
          </button>
        )}
      </div>
    </div>
  );
}
