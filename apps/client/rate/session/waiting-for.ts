import type { Playback } from '#study/protocol';
import type { NoticeState } from '../pages/notice.js';
import type { OwnSound } from './use-own-sound.js';

/** What keeps a step from sounding, or null. */
export function waitingFor(
  { state }: Playback,
  connected: boolean,
  ownSound: OwnSound | null,
): NoticeState | null {
  if (!connected) return 'lost';
  if (ownSound?.notice) return ownSound.notice;
  if (ownSound && state === 'offline') return 'loading';
  if (ownSound && state === 'no-tracker') return 'no-sensors';
  return state === 'ready' || state === 'opening' ? null : state;
}
