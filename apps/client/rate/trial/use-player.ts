import { useState } from 'react';
import type { Loop, Playback, TabletReply, TrialStep } from '#study/protocol';
import type { Connection } from '../session/use-connection.js';

export interface Player {
  playing: number | null;
  /** The button that was played last, whether or not it still sounds. */
  selected: number | null;
  heard: boolean[];
  locked: boolean;
  looping: boolean;
  range: Loop;
  play(button: number): void;
  stop(): void;
  setLoop(looping: boolean, range: Loop): void;
}

interface Options {
  connection: Connection;
  position: number;
  step: TrialStep;
  playback: Playback;
  locked: boolean;
  onReply(reply: TabletReply | null): void;
}

export function usePlayer({ connection, position, step, playback, locked, onReply }: Options): Player {
  const { playing, heard } = playback;
  const [selected, setSelected] = useState(playing);
  const [loop, setLoop] = useState(() => ({
    looping: playing === null ? (step.looping?.byDefault ?? false) : playback.loop !== null,
    range: playback.loop ?? { startS: 0, endS: step.durationS },
  }));

  async function play(button: number, { looping, range } = loop) {
    if (locked) return;
    // Selected before the reply, so that a quick key cannot grade the sound before this one.
    setSelected(button);
    const reply = await connection.send('play', { position, button, loop: looping ? range : null });
    if (!reply?.ok) setSelected((now) => (now === button ? null : now));
    onReply(reply);
  }

  return {
    ...loop,
    playing: connection.connected ? playing : null,
    selected,
    heard,
    locked,
    play: (button) => void play(button),
    stop() {
      if (!locked) void connection.send('stop', { position }).then(onReply);
    },
    setLoop(looping, range) {
      if (locked) return;
      setLoop({ looping, range });
      if (playing !== null) void play(selected ?? playing, { looping, range });
    },
  };
}
