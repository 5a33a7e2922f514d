import { Random } from '#base';
import type { Signal } from '../datasets/signal.js';
import { msToFrames } from '../datasets/time.js';
import { filterInPlace, highpass, gentleLowpass } from '../filters/biquad.js';
import { peakOf, scaleInPlace } from '../levels/level.js';

const PEAK = 0.5;
const BAR_MS = 3000;

export interface TestSignalOptions {
  sampleRateHz: number;
  seed: number;
}

type Drum = (rateHz: number, noise: () => number) => Float64Array;

const kick: Drum = (rateHz, noise) =>
  sound(rateHz, 350, (t) => {
    // The skin's pitch falls from 150 to 52 Hz.
    const cycles = 52 * t + 98 * 0.025 * (1 - fall(t, 0.025));
    return 0.55 * Math.sin(2 * Math.PI * cycles) * fall(t, 0.06) + 0.12 * noise() * fall(t, 0.003);
  });

const snare: Drum = (rateHz, noise) => {
  const wires = sound(rateHz, 250, (t) => 0.6 * noise() * fall(t, 0.045));
  filterInPlace(wires, highpass(500, rateHz));
  filterInPlace(wires, gentleLowpass(2500, rateHz));
  const skin = sound(
    rateHz,
    250,
    (t) => 0.45 * tone(t, 185) * fall(t, 0.035) + 0.25 * tone(t, 330) * fall(t, 0.02),
  );
  return skin.map((sample, i) => sample + wires[i]);
};

const hiHat: Drum = (rateHz, noise) => {
  const partialsHz = [3170, 4530, 5410, 6890, 8230, 9770, 11930].filter((hz) => hz < rateHz / 2);
  const metal = (t: number): number => partialsHz.reduce((sum, hz) => sum + tone(t, hz), 0);
  const hit = sound(rateHz, 120, (t) => (0.13 * noise() + 0.03 * metal(t)) * fall(t, 0.018));
  return filterInPlace(hit, highpass(Math.min(6000, rateHz / 4), rateHz));
};

/** One bar in sixteenths. A digit is a stroke's strength in ninths. */
const PATTERN: [Drum, string][] = [
  [kick, '9......68.7.....'],
  [snare, '....9....2..9...'],
  [hiHat, '9.6.8.6.9.6.8.64'],
];

/** A dry bar of kick, snare and hi-hat at 80 beats a minute. Every stroke ends within it, so it loops. */
export function drumPattern({ sampleRateHz, seed }: TestSignalOptions): Signal {
  const random = new Random(seed, 'drums');
  // The same power in each hertz at every rate.
  const noise = (): number => random.normal() * Math.sqrt(sampleRateHz / 48000);
  const bar = new Float32Array(msToFrames(BAR_MS, sampleRateHz));
  for (const [drum, strokes] of PATTERN) {
    for (const stroke of strokes.matchAll(/\d/g)) {
      const start = Math.round((stroke.index * bar.length) / strokes.length);
      drum(sampleRateHz, noise).forEach((sample, i) => (bar[start + i] += (sample * Number(stroke[0])) / 9));
    }
  }
  return normalised(bar, sampleRateHz);
}

/** Two bursts of white noise, 500 ms each with 1 ms fades, and 1000 ms between them (Stade 2018). */
export function noiseBursts({ sampleRateHz, seed }: TestSignalOptions): Signal {
  const random = new Random(seed, 'noise-bursts');
  const burst = (): Float64Array => sound(sampleRateHz, 500, () => random.normal(), 1, 1);
  const samples = new Float32Array(msToFrames(2000, sampleRateHz));
  const [first, second] = [burst(), burst()];
  samples.set(first);
  samples.set(second, samples.length - second.length);
  return normalised(samples, sampleRateHz);
}

const fall = (timeS: number, constantS: number): number => Math.exp(-timeS / constantS);

const tone = (timeS: number, hz: number): number => Math.sin(2 * Math.PI * hz * timeS);

/** Samples a waveform, with raised-cosine fades at both ends. */
function sound(
  rateHz: number,
  lengthMs: number,
  at: (timeS: number) => number,
  inMs = 0.3,
  outMs = 30,
): Float64Array {
  const frames = msToFrames(lengthMs, rateHz);
  const fade = (frame: number, fadeMs: number): number =>
    Math.sin((Math.PI / 2) * Math.min(1, frame / msToFrames(fadeMs, rateHz))) ** 2;
  return new Float64Array(frames).map((_, i) => at(i / rateHz) * fade(i, inMs) * fade(frames - 1 - i, outMs));
}

function normalised(samples: Float32Array, sampleRateHz: number): Signal {
  scaleInPlace(samples, PEAK / peakOf([samples]));
  return { sampleRateHz, channels: [samples] };
}
