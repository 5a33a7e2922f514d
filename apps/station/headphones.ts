import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { InputError } from '#base';
import { fftSizeFor, framesOf, RealFft } from '#dsp';
import { encodeWav, readSignal } from '#formats';

const MOST_TAPS = 32_768;
/** Between bins this dense, a peak is missed by less than 0.05 dB. */
const BINS_PER_TAP = 16;

export interface Headphones {
  name: string;
  /** The scaled filter as a float WAV, and its SHA-256. */
  wav: Uint8Array;
  hash: string;
}

/** Both ears are scaled alike, so that the largest gain at any frequency is 0 dB. */
export async function readHeadphones(file: string, warn?: (message: string) => void): Promise<Headphones> {
  const filter = await readSignal(file, warn);
  const refusal = (problem: string, remedy: string) => new InputError(problem, remedy, { file });
  if (filter.channels.length > 2)
    throw refusal(
      `This headphone filter has ${filter.channels.length} channels.`,
      'Give one for both ears, or left and right.',
    );
  if (framesOf(filter) > MOST_TAPS)
    throw refusal(
      `This headphone filter has ${framesOf(filter)} taps.`,
      `Shorten it to ${MOST_TAPS} or fewer.`,
    );
  const gain = Math.max(...filter.channels.map(largestGain));
  if (filter.channels.some((taps) => taps.every((tap) => tap === 0)))
    throw refusal('This headphone filter is silent for an ear.', 'Export it again.');
  const wav = encodeWav({
    ...filter,
    channels: filter.channels.map((taps) => taps.map((tap) => tap / gain)),
  });
  return { name: basename(file), wav, hash: createHash('sha256').update(wav).digest('hex') };
}

function largestGain(taps: Float32Array): number {
  const { re, im } = RealFft.of(fftSizeFor(BINS_PER_TAP * taps.length)).forward(taps);
  return re.reduce((largest, real, bin) => Math.max(largest, Math.hypot(real, im[bin])), 0);
}
