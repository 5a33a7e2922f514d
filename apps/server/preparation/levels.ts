import { z } from 'zod';
import { InputError } from '#base';
import { aWeightedLevelDb, dbToGain, gainToDb, loudnessLufs, peakOf, type Signal } from '#dsp';
import type { StimulusAudio, Study } from '#study';
import type { AudioSource } from '../store/stored-audio.js';
import { renderStimulus } from './render-stimulus.js';

export const levelSchema = z.object({
  loudnessLufs: z.number(),
  peakDb: z.number(),
  aWeightedDb: z.number(),
});
export type Level = z.infer<typeof levelSchema>;

/** An ear that is turned towards the source gets a higher peak than at the front. */
const PEAK_YAWS_DEG = [60, -60];
/** For the orientations in between. */
export const PEAK_MARGIN_DB = 2;

const peakDbOf = (signal: Signal): number => gainToDb(peakOf(signal.channels));

/** Loudness and level with the head to the front, and the highest peak found, all at unity gain. */
export async function measureLevel(
  { sources, durationS }: { sources: StimulusAudio['sources']; durationS: number },
  audio: AudioSource,
  line: number,
): Promise<Level> {
  const frontal = await renderStimulus(sources, 0, audio);
  let peakDb = peakDbOf(frontal);
  if (peakDb === -Infinity)
    throw new InputError('This stimulus is silent.', 'Check its signal and dataset.', { line });

  // BS.1770's absolute gate at -70 LUFS would cut into a set that was stored at a low level.
  const gain = dbToGain(-peakDb);
  const channels = frontal.channels.map((channel) => channel.map((sample) => sample * gain));
  const loudness = loudnessLufs({ ...frontal, channels }) + peakDb;

  if (sources.some(({ dataset }) => dataset)) {
    for (const yawDeg of PEAK_YAWS_DEG)
      peakDb = Math.max(peakDb, peakDbOf(await renderStimulus(sources, yawDeg, audio)));
  }
  return { loudnessLufs: loudness, peakDb, aWeightedDb: aWeightedLevelDb(frontal, durationS) };
}

/** A gain for each stimulus. Clipping at the ceiling would be a cue, so all are lowered together if one comes near. */
export function chooseGains(
  levels: Level[],
  playback: Study['playback'],
): { gainsDb: number[]; warnings: string[] } {
  const wanted = levels.map((level) =>
    playback.matchLoudness ? playback.loudnessLufs - level.loudnessLufs : playback.gainDb,
  );
  const highestDb = Math.max(...levels.map(({ peakDb }, i) => peakDb + wanted[i]));
  const excessDb = Math.ceil((highestDb + PEAK_MARGIN_DB - playback.ceilingDb) * 10) / 10;
  if (excessDb <= 0) return { gainsDb: wanted, warnings: [] };
  const key = playback.matchLoudness ? 'loudnessLufs' : 'gainDb';
  const problem = `Peaks would come within ${PEAK_MARGIN_DB} dB of the ceiling of ${playback.ceilingDb} dB or pass it`;
  const remedy = `Set playback.${key} to ${(playback[key] - excessDb).toFixed(1)} or less`;
  // Without matching, the study has asked for an exact gain, and gets it.
  if (!playback.matchLoudness)
    return { gainsDb: wanted, warnings: [`${problem}, and may be clipped. ${remedy}.`] };
  return {
    gainsDb: wanted.map((gainDb) => gainDb - excessDb),
    warnings: [
      `${problem}, so all stimuli are ${excessDb.toFixed(1)} dB softer than asked. ${remedy} to choose the level yourself.`,
    ],
  };
}
