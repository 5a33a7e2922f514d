import type { OwnSound } from '../rate/session/use-own-sound.js';
import { BrowserStation, type StationState } from './browser-station.js';
import { HeadControl } from './head/head-control.js';

function noticeFor({ link, sound }: StationState): OwnSound['notice'] {
  if (link === 'other-tab') return link;
  if (link === 'refused') return 'broken';
  return sound === 'running' ? null : sound;
}

/** Runs a station for the rating page until `closing`, and tells the page what to show of it. */
export function soundInPage(token: string, show: (sound: OwnSound) => void, closing: AbortSignal): void {
  const station = new BrowserStation({ form: 'page', token }, closing);
  const headControl = <HeadControl station={station} />;
  let shown: OwnSound['notice'] | undefined;
  const update = () => {
    const notice = noticeFor(station.state);
    if (notice !== shown && !closing.aborted) show({ notice, isUnfit: false, headControl });
    shown = notice;
  };
  station.subscribe(update);
  update();
}
