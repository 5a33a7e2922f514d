import { energyOf, framesOf, onsetFrame, peakOf, type Signal } from '#dsp';

const LATEST_ONSET_S = 0.25;
const EARLY_S = 0.05;
/** 17 dB. Noise has about 11 dB over that time, and a drum or a string little more. */
const LEAST_CREST = 50;
/** 25 dB, from the first quarter to the later half. */
const LEAST_FALL = 300;

/** A guess for the user to confirm: one spike near the start, and then only decay. */
export function looksLikeResponse(signal: Signal): boolean {
  const { channels, sampleRateHz } = signal;
  const onset = onsetFrame([channels[0], channels[channels.length - 1]]);
  if (onset > LATEST_ONSET_S * sampleRateHz) return false;
  const part = (start: number, frames: number) =>
    channels.map((each) => each.subarray(start, start + frames));
  const powerOf = (parts: Float32Array[]) => Math.max(...parts.map((each) => energyOf(each) / each.length));
  const early = part(onset, Math.round(EARLY_S * sampleRateHz));
  const quarter = Math.floor((framesOf(signal) - onset) / 4);
  const [first, , third, last] = [0, 1, 2, 3].map((i) => powerOf(part(onset + i * quarter, quarter)));
  return peakOf(early) ** 2 > LEAST_CREST * powerOf(early) && first > LEAST_FALL * Math.max(third, last);
}
