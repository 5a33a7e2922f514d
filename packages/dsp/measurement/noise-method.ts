import { InputError, Random } from '#base';
import { framesOf, type Signal } from '../datasets/signal.js';
import { resampleSignal } from '../filters/resample.js';
import { dbToGain, peakOf, scaleInPlace } from '../levels/level.js';
import { emptySpectrum, fftSizeFor, RealFft } from '../spectra/fft.js';
import { soundingFrames, strongestChannel } from './deconvolve.js';
import { fadeInPlace, hannInPlace } from './samples.js';

const SEGMENT_IN_RESPONSES = 8;
const FADE_S = 0.005;

/** Gaussian white noise with a peak of `levelDb`, then `gapS` of silence. */
export function noiseExcitation(options: {
  sampleRateHz: number;
  durationS: number;
  gapS: number;
  levelDb: number;
  seed: number;
}): Signal {
  const { sampleRateHz, durationS, gapS, levelDb, seed } = options;
  const random = new Random(seed);
  const samples = new Float32Array(Math.round((durationS + gapS) * sampleRateHz));
  const noise = samples.subarray(0, Math.round(durationS * sampleRateHz));
  for (let i = 0; i < noise.length; i++) noise[i] = random.normal();
  fadeInPlace(noise, FADE_S * sampleRateHz, FADE_S * sampleRateHz);
  scaleInPlace(noise, dbToGain(levelDb) / peakOf([noise]));
  return { sampleRateHz, channels: [samples] };
}

/**
 * The cross spectrum over the power spectrum of the noise, each summed over half-overlapping segments. Neither the
 * noise's start nor its end need be in the recording. `frames` takes in the delay; unless given it is a sixteenth of
 * the noise.
 */
export function noiseResponse(recording: Signal, noise: Signal, frames?: number): Signal {
  const { sampleRateHz } = recording;
  const played = strongestChannel(resampleSignal(noise, sampleRateHz));
  const { startFrame, endFrame } = soundingFrames(played);
  const available = Math.min(endFrame, framesOf(recording)) - startFrame;
  const length = frames ?? Math.max(1, Math.floor(available / 16));
  const segment = Math.max(SEGMENT_IN_RESPONSES * length, 2 * Math.floor(available / 16));
  if (segment > available) {
    throw new InputError(
      `The recorded noise is not ${SEGMENT_IN_RESPONSES} times as long as the response.`,
      'Record for longer, or ask for a shorter response.',
    );
  }
  const fft = RealFft.of(fftSizeFor(segment));
  const spectrumAt = (samples: Float32Array, from: number) =>
    fft.forward(hannInPlace(new Float64Array(samples.subarray(from, from + segment))));
  const powers = new Float64Array(fft.size / 2 + 1);
  const crosses = recording.channels.map(() => emptySpectrum(fft.size));
  for (let from = startFrame; from + segment <= startFrame + available; from += segment / 2) {
    const x = spectrumAt(played, from);
    for (let k = 0; k < powers.length; k++) powers[k] += x.re[k] ** 2 + x.im[k] ** 2;
    for (const [channel, cross] of crosses.entries()) {
      const y = spectrumAt(recording.channels[channel], from);
      for (let k = 0; k < powers.length; k++) {
        cross.re[k] += x.re[k] * y.re[k] + x.im[k] * y.im[k];
        cross.im[k] += x.re[k] * y.im[k] - x.im[k] * y.re[k];
      }
    }
  }
  const floor = (1e-10 * powers.reduce((sum, power) => sum + power)) / powers.length;
  const channels = crosses.map(({ re, im }) => {
    const divided = (part: Float64Array): Float64Array => part.map((value, k) => value / (powers[k] + floor));
    const response = fft.inverse({ re: divided(re), im: divided(im) }).subarray(0, length);
    return Float32Array.from(response, (value, lag) => value / hannOverlap(lag / segment));
  });
  return { sampleRateHz, channels };
}

/** The Hann window's autocorrelation, by which segments shorten a decay (Boersma 1993). */
function hannOverlap(share: number): number {
  const angle = 2 * Math.PI * share;
  return ((1 - share) * (2 + Math.cos(angle))) / 3 + Math.sin(angle) / (2 * Math.PI);
}
