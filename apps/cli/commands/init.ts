import { basename, join, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { InputError } from '#base';
import { asArgument, defineCommand, option } from '../command.js';
import { setFields, setOptions, toSetOptions } from '../set-options.js';
import { studySchemaText } from './schema.js';

const MIXING_TIMES_MS = [20, 80, 160];

const schema = z.object({
  dir: z.string().min(1),
  brir: z.string().optional(),
  signal: z.string().optional(),
  ...setFields,
});
type Values = z.output<typeof schema>;

/** Relative, so that the study moves with its material; `$$` keeps a leading dollar sign from naming a factor. */
const pathFrom = (folder: string, path: string): string =>
  (relative(folder, path) || '.').split(sep).join('/').replace(/^\$/, '$$$$');

async function roomOf(values: Values): Promise<{ name: string; dataset: unknown; mixingTimesMs: number[] }> {
  const { brir, dir } = values;
  if (brir === undefined) {
    return {
      name: 'a simulated studio',
      dataset: { simulate: { room: 'studio', yawStepDeg: 5 } },
      mixingTimesMs: MIXING_TIMES_MS,
    };
  }
  const [{ readBrirSet }, { frontalIndex, onsetFrame, responseAt, responseLength }] = await Promise.all([
    import('#formats'),
    import('#dsp'),
  ]);
  const { warn: _, ...angles } = toSetOptions(values);
  const set = await readBrirSet(brir, toSetOptions(values));
  const lengthMs =
    (1000 * (responseLength(set) - onsetFrame(responseAt(set, frontalIndex(set))))) / set.sampleRateHz;
  if (lengthMs < 2 * MIXING_TIMES_MS[1]) {
    const problem = `Its responses last ${lengthMs.toFixed(0)} ms, which leaves no reverberation to synthesize.`;
    throw new InputError(problem, 'Give binaural room responses, not anechoic ones.', { file: brir });
  }
  return {
    name: basename(resolve(brir)),
    dataset: { file: pathFrom(dir, brir), ...angles },
    mixingTimesMs: MIXING_TIMES_MS.filter((ms) => 2 * ms <= lengthMs),
  };
}

async function signalOf({ signal, dir }: Values): Promise<unknown> {
  if (signal === undefined) return { generate: 'drums' };
  const { readSignal } = await import('#formats');
  await readSignal(signal);
  return pathFrom(dir, signal);
}

export const init = defineCommand({
  usage: 'init <dir>',
  summary: 'Write the starter studies abchr.yaml and mushra.yaml on your material',
  example: 'auralab init my-study --brir hall.sofa --signal castanets.wav',
  options: [
    option('--brir <set>', 'the measured set (default: a simulated studio)'),
    option('--signal <file>', 'a dry WAV file (default: a simulated drum pattern)'),
    ...setOptions(),
  ],
  schema,
  async run(values) {
    const { SCHEMA_FILE, starterStudies } = await import('../starter-studies.js');
    const { refuseExisting, writeFolder } = await import('../write-folder.js');
    const studies = starterStudies({ ...(await roomOf(values)), signal: await signalOf(values) });
    const paths = Object.keys(studies).map((name) => join(values.dir, name));
    refuseExisting(paths);

    const files = await writeFolder(values.dir, { ...studies, [SCHEMA_FILE]: await studySchemaText() });
    const quoted = asArgument(paths[1]);
    const text = `Wrote ${paths.join(' and ')}. Next:
  auralab check ${quoted}
  auralab rehearse ${quoted} -o rehearsal
  auralab serve ${quoted} --lan`;
    return { json: { studies: paths, files }, text };
  },
});
