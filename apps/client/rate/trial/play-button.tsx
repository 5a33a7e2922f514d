import { useId } from 'react';
import { Icon } from '../pages/icon.js';
import { wording } from '../wording.js';
import type { Player } from './use-player.js';

interface Props {
  player: Player;
  button: number;
  label: string;
  caption?: string;
}

export function PlayButton({ player, button, label, caption }: Props) {
  const heardId = useId();
  const sounding = player.playing === button;
  const heard = player.heard[button];
  return (
    <>
      <button
        type="button"
        className="button play"
        aria-label={wording.trial.play(label)}
        aria-describedby={caption ? `${heardId}-caption ${heardId}` : heardId}
        aria-pressed={sounding}
        aria-disabled={player.locked}
        onPointerDown={(event) => event.button === 0 && player.play(button)}
        // A click with no count comes from a keyboard or a screen reader; a pointer has played already.
        onClick={(event) => event.detail === 0 && player.play(button)}
      >
        <span className="play-label">{label}</span>
        <Icon name={sounding ? 'sounding' : 'play'} />
        <span className="heard" data-heard={heard}>
          <Icon name="tick" />
        </span>
        <span id={heardId} hidden>
          {heard ? wording.trial.heard : wording.trial.notHeard}
        </span>
      </button>
      {caption && (
        <small id={`${heardId}-caption`} className="caption">
          {caption}
        </small>
      )}
    </>
  );
}
