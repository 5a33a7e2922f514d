import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { Button } from '../rate/pages/button.js';
import { Icon } from '../rate/pages/icon.js';
import { useWakeLock } from '../rate/session/use-wake-lock.js';
import { BrowserStation, type StationState } from './browser-station.js';
import { HeadControl } from './head/head-control.js';

const LINKS: Record<StationState['link'], string> = {
  connecting: 'Connecting…',
  connected: 'Connected',
  'other-tab': 'Waiting: this station is open in another tab',
  refused: 'Token refused',
};
const SOUNDS: Record<StationState['sound'], string> = {
  suspended: 'Off',
  running: 'On, through this computer’s default output',
  broken: 'Failed. Reload the page.',
};

export function StationPage({ token, onRefused }: { token: string; onRefused(): void }) {
  const [station, setStation] = useState<BrowserStation | null>(null);
  const refused = useEffectEvent(onRefused);
  useWakeLock(true);
  useEffect(() => {
    const closing = new AbortController();
    const started = new BrowserStation({ form: 'room', token }, closing.signal);
    const unsubscribe = started.subscribe(() =>
      started.state.link === 'refused' ? refused() : setStation(started),
    );
    return () => {
      unsubscribe();
      closing.abort();
    };
  }, [token]);
  return station && <StationCard station={station} />;
}

/** A participant may see this screen, so it shows nothing of what plays. */
function StationCard({ station }: { station: BrowserStation }) {
  const { link, sound } = useSyncExternalStore(station.subscribe, () => station.state);
  const isHeadLost = useSyncExternalStore(station.subscribe, () => station.head.state.lost);
  return (
    <div className="card station">
      <h1>Auralab station</h1>
      <dl role="status">
        <dt>Server</dt>
        <dd data-good={link === 'connected'}>{LINKS[link]}</dd>
        <dt>Sound</dt>
        <dd data-good={sound === 'running'}>{SOUNDS[sound]}</dd>
      </dl>
      {sound === 'suspended' && (
        <Button className="primary" onPress={station.resume}>
          <Icon name="play" />
          Start the sound
        </Button>
      )}
      <HeadControl station={station} />
      {isHeadLost && (
        <p role="alert" className="warning">
          The sensors are silent. Switch them off to drag the head instead.
        </p>
      )}
      <Button onPress={() => station.head.calibrate()}>
        <Icon name="front" />
        Calibrate
      </Button>
      <p className="muted">Keep this page open while a session runs. The participant rates on the tablet.</p>
    </div>
  );
}
