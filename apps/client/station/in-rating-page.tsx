import type { OwnSound } from '../rate/session/use-own-sound.js';
import { BrowserStation } from './browser-station.js';
import { HeadControl } from './head/head-control.js';

/** Runs a station for the rating page until `closing`, and tells the page what to show of it. */
export function soundInPage(token: string, show: (sound: OwnSound) => void, closing: AbortSignal): void {
  const station = new BrowserStation({ form: 'page', token }, closing);
  const headControl = <HeadControl station={station} />;
  let shown: OwnSound['notice'] | undefined;
  const update = () => {
    const { link, sound } = station.state;
    const notice = link === 'other-tab' ? link : sound === 'running' ? null : sound;
    if (notice !== shown && !closing.aborted) show({ notice, isUnfit: false, headControl });
    shown = notice;
  };
  station.subscribe(update);
  update();
}
