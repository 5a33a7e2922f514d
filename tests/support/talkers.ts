// Two real talkers, and the measure of their separation. The benchmark uses it too.
import { resampleSignal, type Signal } from '#dsp';
import { readSignal } from '#formats';

/** A woman and a man, at one rate and cut to one length. */
export async function twoTalkers(dataFolder: string, rateHz: number): Promise<Signal[]> {
  const names = ['speech_female_libri', 'speech_male_xmas'];
  const voices = await Promise.all(names.map((name) => readSignal(`${dataFolder}/dry/${name}.wav`)));
  return voices.map(({ sampleRateHz, channels: [samples] }) =>
    resampleSignal(
      { sampleRateHz, channels: [samples.subarray(0, Math.round(2.59 * sampleRateHz))] },
      rateHz,
    ),
  );
}

export const midOf = ({ channels }: Signal): Float32Array =>
  channels[0].map((sample, i) => (sample + (channels[1]?.[i] ?? sample)) / 2);

/** The scale-invariant signal-to-distortion ratio. */
export function siSdrDb(estimate: Float32Array, reference: Float32Array): number {
  const dot = (a: Float32Array, b: Float32Array): number =>
    a.reduce((sum, sample, i) => sum + sample * b[i], 0);
  const wanted = dot(estimate, reference) ** 2 / dot(reference, reference);
  return 10 * Math.log10(wanted / (dot(estimate, estimate) - wanted));
}
