import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '#base';
import type { CampaignResult } from '#station';
import { type Measurement, measurementSchema } from '#study/protocol';
import { defineCommand, option, warn } from '../command.js';
import { flagFor } from '../operations/flags.js';

const flags = Object.entries(measurementSchema.shape).map(([name, schema]) => flagFor(name, schema));
const name = z.string().min(1, 'expected a name').optional();

function describe({ file, takes, sources, length, sampleRateHz }: CampaignResult): string {
  const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b)).toFixed(0);
  const bands = takes[0].bands.map(
    ({ hz }, i) => `${hz}: ${least(takes.map((take) => take.bands[i].snrDb))}`,
  );
  return [
    `Wrote ${file}: ${takes.length} orientation(s) of ${sources} loudspeaker(s), ${(length / sampleRateHz).toFixed(2)} s at ${sampleRateHz} Hz.`,
    `Takes repeated: ${takes.flatMap(({ repeated }) => repeated).length}. Least peak over noise: ${least(takes.map(({ snrDb }) => snrDb))} dB.`,
    `Least signal-to-noise ratio by octave (Hz: dB): ${bands.join(', ')}.`,
  ].join('\n');
}

export const measure = defineCommand({
  usage: 'measure',
  summary: 'Measure impulse responses through a sound card: one, or a whole BRIR set',
  example:
    'auralab measure --output Scarlett --loopback 3,3 --yaw -90:2:90 --turntable "turn {yaw}" -o hall.sofa',
  options: [
    option('-o, --out <file>', 'the set, as SOFA; one orientation can also be a WAV'),
    option('--output <device>', 'a name or number from "auralab devices" (default: the system\'s)'),
    option('--input <device>', 'the same for recording (default: that of --output)'),
    option('--turntable <command>', 'turns the head to {yaw} and {pitch} (default: you are asked to)'),
    option('--sweep <file>', 'your own sweep, in place of --from, --to and --duration'),
    ...flags.flatMap(({ options }) => options.slice(0, 1)),
    option('--overwrite', 'replace the file if it exists'),
  ],
  schema: z
    .object({
      out: z.string().min(1, 'expected a file'),
      output: name,
      input: name,
      turntable: name,
      sweep: name,
      overwrite: z.boolean().optional(),
    })
    .and(z.object(Object.fromEntries(flags.map(({ key, schema }) => [key, schema])))),
  async run(values) {
    const { out: file, output, input, turntable, overwrite } = values;
    const measurement = Object.fromEntries(flags.map((flag) => [flag.name, values[flag.key]])) as Measurement;
    const folder = `${file}.campaign`;
    if (existsSync(file) && !overwrite)
      throw new InputError(
        'It exists, and a measurement cannot be made again.',
        'Choose another name, or give --overwrite.',
        { file },
      );
    const [station, formats] = await Promise.all([import('#station'), import('#formats')]);
    const orientations = station.orientationsOf(measurement);
    if (turntable) station.checkTurntable(turntable, orientations);
    const sweep = values.sweep === undefined ? undefined : await formats.readSignal(values.sweep, warn);
    const prompt =
      !turntable && orientations.length > 1 ? station.byPrompt(process.stdin, console.error) : undefined;
    try {
      const result = await station.runCampaign({
        measurement,
        sweep,
        file,
        folder,
        output,
        input,
        turn: turntable ? station.byTurntable(turntable) : prompt?.turn,
        onProgress: ({ message, isWarning }) => (isWarning ? warn(message) : console.error(message)),
      });
      // Reading it back proves the file before its parts go, and tells of reversed angles or swapped ears.
      if (/\.sofa$/i.test(file))
        await formats.readBrirSet(file, { emitter: 1, warn: result.sources === 1 ? warn : () => {} });
      await station.discardCampaign(folder);
      return { json: result, text: describe(result) };
    } finally {
      prompt?.close();
    }
  },
});
