import { InputError } from '#base';
import type { Signal } from '../datasets/signal.js';
import { peakOf, powerToDb } from '../levels/level.js';
import type { BandWidth } from '../rooms/band-filters.js';
import type { Deconvolution } from './deconvolve.js';
import { type BandSnr, noisePower, responseNoise, snrByBand } from './noise-level.js';
import { fadeInPlace, stretchOf } from './samples.js';
import type { Schedule } from './schedule.js';

/** What cutting needs of a schedule. */
export type Windows = Pick<Schedule, 'startFrames' | 'delayFrames' | 'decayFrames' | 'itdS' | 'fadeS'>;

export interface SourceResponse {
  /** With the source's true delay. All sources have one length. */
  response: Signal;
  /** For each channel, its peak over the RMS of the take's noise. */
  snrDb: number[];
  bands: BandSnr[];
}

/**
 * The response of each source, from the deconvolution of a joint take by the single sweep. All channels share one
 * window, so interaural delays stay. If a loopback carried one of the sources, name it as `loopbackSource`, from 0.
 */
export function cutOut(
  deconvolution: Deconvolution,
  windows: Windows,
  { bands = 'octave', loopbackSource }: { bands?: BandWidth; loopbackSource?: number } = {},
): SourceResponse[] {
  const { wholes, takes, sweep, sampleRateHz } = deconvolution;
  const { startFrames, delayFrames, decayFrames } = windows;
  const origin = loopbackSource === undefined ? 0 : startFrames[loopbackSource];
  const arrivals = startFrames.map(
    (start, i) => start + delayFrames[i] - origin + deconvolution.latencyFrames,
  );
  const endFrame = Math.max(...arrivals) + sweep.endFrame;
  if (endFrame > takes[0].length)
    throw new InputError(
      'The recording ends before the last sweep does.',
      'Record until the room is silent.',
    );
  const noise = responseNoise(deconvolution, {
    startFrame: Math.min(...arrivals) + sweep.startFrame,
    endFrame,
  });
  const [turn, fade] = [windows.itdS / 2, windows.fadeS].map((timeS) => Math.round(timeS * sampleRateHz));
  const frames = fade + 2 * turn + decayFrames;
  const length = Math.max(0, ...delayFrames) + decayFrames + turn;

  return startFrames.map((start, source) => {
    const opens = delayFrames[source] - turn - fade;
    const from = start - origin + opens;
    const channels = wholes.map((whole) => {
      const cut = fadeInPlace(stretchOf(whole, from, frames), fade, Math.min(fade, decayFrames / 10));
      const channel = new Float32Array(length);
      channel.set(cut.subarray(Math.max(0, -opens)), Math.max(0, opens));
      return channel;
    });
    return {
      response: { sampleRateHz, channels },
      snrDb: channels.map(
        (channel, i) => powerToDb(peakOf([channel]) ** 2) - powerToDb(noisePower(noise[i])),
      ),
      bands: snrByBand(deconvolution, noise, { from, frames }, bands),
    };
  });
}
