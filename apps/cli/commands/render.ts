import { z } from 'zod';
import type { Signal } from '#dsp';
import { defineCommand, numberText, option, warn } from '../command.js';
import { setFields, setOptions, toSetOptions } from '../set-options.js';

export const render = defineCommand({
  usage: 'render <set> <signal>',
  summary: 'Play a signal through a set with the real-time engine, into a WAV file',
  example: 'auralab render hall.sofa drums.wav --yaw 30 -o drums-in-hall.wav',
  options: [
    option('-o, --output <wav>', 'the float WAV to write'),
    option('--yaw <deg>', 'where the head points, positive to the left (default: 0)').conflicts('head'),
    option(
      '--head <csv>',
      'a moving head: time_s, yaw_deg and optionally pitch_deg; each row holds until the next',
    ),
    option('--block <frames>', '64, 128, 256, 512 or 1024 (default: 256)'),
    ...setOptions(),
  ],
  schema: z.object({
    set: z.string(),
    signal: z.string(),
    output: z.string().regex(/\.wav$/i, 'expected a name that ends in .wav'),
    yaw: numberText.optional(),
    head: z.string().optional(),
    block: numberText.optional(),
    ...setFields,
  }),
  async run(values) {
    const { framesOf, gainToDb, peakOf } = await import('#dsp');
    const { readBrirSet, readHeadTrace, readSignal, writeSignal } = await import('#formats');
    const { checkBlockFrames, DEFAULT_BLOCK_FRAMES, renderOffline } = await import('#render');
    const { output, block: blockFrames = DEFAULT_BLOCK_FRAMES } = values;
    checkBlockFrames(blockFrames);
    const headTrace = values.head === undefined ? undefined : await readHeadTrace(values.head);
    const signal = await readSignal(values.signal, warn);
    const set = await readBrirSet(values.set, toSetOptions(values));
    const fitted = await fitToSet(signal, set.sampleRateHz, values.signal);
    const rendered = renderOffline(set, fitted, { yawDeg: values.yaw, headTrace, blockFrames });
    await writeSignal(output, rendered);

    const [length, peak] = [framesOf(rendered), peakOf(rendered.channels)];
    const level = peak > 0 ? `peak ${gainToDb(peak).toFixed(1)} dBFS` : 'silent';
    if (peak > 1) warn(`${output} has its ${level}. The float file holds that, but a player will clip it.`);
    return {
      json: { output, sampleRate: set.sampleRateHz, length, channels: 2, peak },
      text: `Wrote ${output}: ${(length / set.sampleRateHz).toFixed(2)} s at ${set.sampleRateHz} Hz, ${level}.`,
    };
  },
});

async function fitToSet(signal: Signal, sampleRateHz: number, file: string): Promise<Signal> {
  const { mixToMono, resampleSignal } = await import('#dsp');
  if (signal.channels.length > 1) warn(`${file}: its ${signal.channels.length} channels are mixed to mono.`);
  if (signal.sampleRateHz !== sampleRateHz)
    warn(`${file}: it is resampled from ${signal.sampleRateHz} Hz to the set's ${sampleRateHz} Hz.`);
  return resampleSignal(mixToMono(signal), sampleRateHz);
}
