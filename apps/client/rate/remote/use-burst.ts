import { useEffect, useRef } from 'react';
import type { Side } from './sides.js';

const BURST_S = 0.6;
/** About as loud as a study at its default loudness, since the listener's volume is not known yet. */
const PEAK = 0.05;

/** Plays soft noise in one ear, and resolves at its end. Call it within a tap. */
export function useBurst(): (side: Side) => Promise<void> {
  const opened = useRef<AudioContext | null>(null);
  useEffect(
    () => () => {
      opened.current?.close().catch(() => {});
      opened.current = null;
    },
    [],
  );
  return async (side) => {
    const context = (opened.current ??= new AudioContext());
    await context.resume();
    const buffer = context.createBuffer(2, Math.round(BURST_S * context.sampleRate), context.sampleRate);
    const ear = buffer.getChannelData(side === 'left' ? 0 : 1);
    for (let i = 0; i < ear.length; i++)
      ear[i] = PEAK * Math.sin((Math.PI * i) / ear.length) * (2 * Math.random() - 1);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start();
    await new Promise((resolve) => source.addEventListener('ended', resolve));
  };
}
