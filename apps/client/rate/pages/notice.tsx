import { wording } from '../wording.js';

export type NoticeState = keyof typeof wording.states;

/** Covers its parent while the participant can only wait. It fades in late, so a short wait shows nothing. */
export function Notice({ state }: { state: NoticeState }) {
  const { title, text } = wording.states[state];
  return (
    <div className="notice">
      <div role="alert">
        {state !== 'failed' && <span className="spinner" />}
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
    </div>
  );
}
