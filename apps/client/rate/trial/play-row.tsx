import { wording } from '../wording.js';
import { PlayButton } from './play-button.js';
import type { Player } from './use-player.js';

/** The key of each button: its letter, or the first of its word. The reference gives up one that a sound has. */
function playKeys(buttons: string[]): string[] {
  const keys = buttons.map((label) => label[0].toUpperCase());
  return keys.map((key, button) => (button === 0 && keys.lastIndexOf(key) > 0 ? '0' : key));
}

export const playActions = (buttons: string[], player: Player) =>
  Object.fromEntries(playKeys(buttons).map((key, button) => [key, () => player.play(button)]));

export function playHint(buttons: string[]) {
  const keys = playKeys(buttons);
  return { keys: keys.length > 4 ? [keys[0], `${keys[1]}–${keys.at(-1)}`] : keys, action: wording.keys.play };
}

export function PlayRow({ player, buttons, shown }: { player: Player; buttons: string[]; shown: number[] }) {
  return (
    <div className="play-row">
      {shown.map((button) => (
        <PlayButton key={button} player={player} button={button} label={buttons[button]} />
      ))}
    </div>
  );
}
