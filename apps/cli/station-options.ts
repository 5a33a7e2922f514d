import { z } from 'zod';
import type { StationOptions } from '#station';
import { numberText, option } from './command.js';

/** The flags that describe a listening room. Spread `stationFields` into the command's schema. */
export const stationOptions = () => [
  option('--output <device>', 'a name or number from "auralab devices", or none (default: the system\'s)'),
  option('--channels <left,right>', "the device's outputs for the two ears (default: 1,2)"),
  option('--headphones <file>', 'a WAV with a mono or stereo filter that equalises the headphones'),
  option('--tracker <spec>', 'the head tracker, such as osc:9000; see docs/trackers.md (default: none)'),
  option('--block <frames>', '64, 128, 256, 512 or 1024 (default: 256)'),
  option('--memory <mb>', "what the station may take for audio (default: 70 % of the machine's)"),
  option('--input <device>', 'lets the console measure, recording from this device (default: it cannot)'),
  option('--turntable <command>', 'turns the head to {yaw} and {pitch} in such a measurement'),
];

export const stationFields = {
  output: z.string().min(1, 'expected a name').optional(),
  channels: z
    .string()
    .regex(/^\s*[1-9]\d*\s*,\s*[1-9]\d*\s*$/, 'expected two outputs, counted from 1, such as 3,4')
    .transform((text): [number, number] => {
      const [left, right] = text.split(',').map(Number);
      return [left, right];
    })
    .refine(([left, right]) => left !== right, 'expected two different outputs')
    .optional(),
  headphones: z.string().min(1, 'expected a file').optional(),
  tracker: z.string().optional(),
  input: z.string().min(1, 'expected a name').optional(),
  turntable: z.string().min(1, 'expected a command').optional(),
  block: numberText.optional(),
  memory: numberText
    .pipe(z.number().min(1, 'expected 1 MB or more').max(1e8, 'expected megabytes'))
    .optional(),
};

export type StationValues = z.output<z.ZodObject<typeof stationFields>>;

/** The arguments that give `auralab station` the same values. Other keys are left out. */
export function toStationArguments(values: StationValues): string[] {
  return (Object.keys(stationFields) as (keyof StationValues)[]).flatMap((name) =>
    values[name] === undefined ? [] : [`--${name}`, String(values[name])],
  );
}

/** The same values for `startStation`. */
export function toStationOptions(values: StationValues): Omit<StationOptions, 'serverUrl' | 'token'> {
  const { output, channels, headphones, tracker, block, memory, input, turntable } = values;
  return {
    output,
    channels,
    headphonesFile: headphones,
    tracker,
    input,
    turntable,
    blockFrames: block,
    memoryBytes: memory && Math.round(1e6 * memory),
  };
}
