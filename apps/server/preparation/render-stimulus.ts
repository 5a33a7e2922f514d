import { emptyEarPair, framesOf, type Signal } from '#dsp';
import { renderOffline } from '#render';
import type { StimulusAudio } from '#study';
import type { AudioSource } from '../store/stored-audio.js';

/** What a button sounds at a fixed yaw, before its gain. */
export async function renderStimulus(
  sources: StimulusAudio['sources'],
  yawDeg: number,
  audio: AudioSource,
): Promise<Signal> {
  const parts: Signal[] = [];
  for (const source of sources) {
    const signal = await audio.signal(source.signal);
    parts.push(
      source.dataset ? renderOffline(await audio.dataset(source.dataset), signal, { yawDeg }) : signal,
    );
  }
  const ears = emptyEarPair(Math.max(...parts.map(framesOf)));
  for (const { channels } of parts) {
    ears.forEach((ear, side) => {
      const channel = channels[side] ?? channels[0];
      for (let i = 0; i < channel.length; i++) ear[i] += channel[i];
    });
  }
  return { sampleRateHz: parts[0].sampleRateHz, channels: ears };
}
