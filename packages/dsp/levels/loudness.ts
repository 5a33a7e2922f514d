import { framesOf, type Signal } from '../datasets/signal.js';
import { type Biquad, filterInPlace } from '../filters/biquad.js';
import { dbToGain, energyOf, meanOf } from './level.js';

const BLOCK_S = 0.4;
const HOP_S = 0.1;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;

const toLufs = (power: number): number => -0.691 + 10 * Math.log10(power);

/**
 * Integrated, gated loudness by ITU-R BS.1770-4, every channel weighted 1 (mono, stereo or two ears).
 * A signal shorter than one block is padded. Silence, or anything below the absolute gate, is -Infinity.
 */
export function loudnessLufs(signal: Signal): number {
  const audible = blockPowers(signal).filter((power) => toLufs(power) > ABSOLUTE_GATE_LUFS);
  if (audible.length === 0) return -Infinity;
  const gateLufs = toLufs(meanOf(audible)) + RELATIVE_GATE_LU;
  return toLufs(meanOf(audible.filter((power) => toLufs(power) > gateLufs)));
}

function blockPowers(signal: Signal): number[] {
  const block = Math.round(BLOCK_S * signal.sampleRateHz);
  const hop = HOP_S * signal.sampleRateHz;
  const frames = Math.max(block, framesOf(signal));
  const powers = new Array<number>(Math.floor((frames - block + 0.5) / hop) + 1).fill(0);
  for (const channel of signal.channels) {
    const weighted = new Float64Array(frames);
    weighted.set(channel);
    for (const stage of kWeighting(signal.sampleRateHz)) filterInPlace(weighted, stage);
    powers.forEach((_, i) => {
      const start = Math.round(i * hop);
      powers[i] += energyOf(weighted, start, start + block) / block;
    });
  }
  return powers;
}

/** The analogue shelf and high-pass whose bilinear transforms at 48 kHz are the standard's tables 1 and 2. */
function kWeighting(rateHz: number): Biquad[] {
  const warp = (hz: number, atHz = rateHz): number => Math.tan((Math.PI * hz) / atHz);
  const bilinear = (k: number, q: number, high = 1, band = 1): Biquad['a'] => [
    high + (band * k) / q + k * k,
    2 * (k * k - high),
    high - (band * k) / q + k * k,
  ];
  const [shelf, shelfQ, shelfGain] = [warp(1681.97445), 0.70717524, dbToGain(3.99984385)];
  const [highPassHz, highPassQ] = [38.135471, 0.50032704];
  // Table 2 has the numerator 1, -2, 1: a gain slightly above 1, which other rates must keep.
  const [gain] = bilinear(warp(highPassHz, 48000), highPassQ);
  return [
    { b: bilinear(shelf, shelfQ, shelfGain, shelfGain ** 0.49966677), a: bilinear(shelf, shelfQ) },
    { b: [gain, -2 * gain, gain], a: bilinear(warp(highPassHz), highPassQ) },
  ];
}
