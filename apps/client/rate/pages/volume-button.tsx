import type { Playback, TabletReply } from '#study/protocol';
import type { Connection } from '../session/use-connection.js';
import { wording } from '../wording.js';
import { Button } from './button.js';
import { Icon } from './icon.js';

interface Props {
  position: number;
  playback: Playback;
  connection: Connection;
  onReply(reply: TabletReply | null): void;
}

export function VolumeButton({ position, playback, connection, onReply }: Props) {
  const playing = playback.playing !== null;
  const toggle = () =>
    playing ? connection.send('stop', { position }) : connection.send('play', { position, button: 0 });
  return (
    <Button locked={playback.state !== 'ready'} onPress={() => void toggle().then(onReply)}>
      <Icon name={playing ? 'stop' : 'play'} />
      {playing ? wording.trial.stop : wording.volume.play}
    </Button>
  );
}
