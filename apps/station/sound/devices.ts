import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';
import { InputError } from '#base';
import type { OutputDevice, OutputList } from './messages.js';

export const FLOAT_32 = 1;

export interface DeviceStream extends Writable {
  start(): void;
  quit(): Promise<void>;
}

type StreamOptions = Record<string, number | boolean>;

/** What we use of naudiodon2. It is optional, so the build cannot lean on its own types. */
interface Naudiodon {
  getDevices(): {
    id: number;
    name: string;
    hostAPIName: string;
    maxInputChannels: number;
    maxOutputChannels: number;
    defaultSampleRate: number;
  }[];
  getHostAPIs(): { defaultHostAPI: number; HostAPIs: { defaultInput: number; defaultOutput: number }[] };
  AudioIO(options: { outOptions: StreamOptions; inOptions?: StreamOptions }): DeviceStream;
}

export const loadNaudiodon = (): Naudiodon => createRequire(import.meta.url)('naudiodon2');

export const findOutputs = (): OutputList => findDevices('output', 2);

export function findDevices(side: 'input' | 'output', leastChannels: 1 | 2 = 1): OutputList {
  let naudiodon: Naudiodon;
  try {
    naudiodon = loadNaudiodon();
  } catch {
    const problem =
      'The sound library naudiodon2 is missing or does not load. It needs a C++ compiler, make and Python (on Linux also libasound2): install those, then install Auralab again.';
    return { devices: [], problem };
  }
  const { defaultHostAPI, HostAPIs } = naudiodon.getHostAPIs();
  const devices = naudiodon
    .getDevices()
    .map((device) => ({
      id: device.id,
      name: device.name,
      hostApi: device.hostAPIName,
      channels: side === 'input' ? device.maxInputChannels : device.maxOutputChannels,
      defaultSampleRateHz: device.defaultSampleRate,
      isDefault:
        device.id === HostAPIs[defaultHostAPI]?.[side === 'input' ? 'defaultInput' : 'defaultOutput'],
    }))
    .filter(({ channels }) => channels >= leastChannels);
  const needed = leastChannels === 2 ? `two ${side}s` : `an ${side}`;
  return {
    devices,
    problem: devices.length > 0 ? null : `This machine has no sound device with ${needed}.`,
  };
}

const isNumber = (wanted: string): boolean => /^\d+$/.test(wanted);

/** By its number, its whole name, or a part of the name that fits no other. */
export function chooseOutput({ devices, problem }: OutputList, wanted: string): OutputDevice {
  const text = wanted.toLowerCase();
  const exact = devices.filter(({ id, name }) => String(id) === text || name.toLowerCase() === text);
  const fitting =
    exact.length > 0 || isNumber(text)
      ? exact
      : devices.filter(({ name }) => name.toLowerCase().includes(text));
  if (fitting.length === 1) return fitting[0];
  const list = (some: OutputDevice[]) => some.map(({ id, name }) => `${id} "${name}"`).join(', ');
  if (fitting.length > 1)
    throw new InputError(
      `Several sound devices fit "${wanted}".`,
      `Give the number of one: ${list(fitting)}.`,
    );
  throw new InputError(
    `There is no sound device "${wanted}".`,
    problem ?? `Choose one of these: ${list(devices)}.`,
  );
}

/** The device that `wanted` led to before. Numbers shift when a device is unplugged, so its name counts first. */
export function chooseAgain(list: OutputList, wanted: string, formerName: string): OutputDevice {
  const namesakes = list.devices.filter(({ name }) => name === formerName);
  if (namesakes.length === 1) return namesakes[0];
  // A name may hold the number of its card, which changes with replugging. The part that was given stays.
  return chooseOutput(isNumber(wanted) ? { ...list, devices: namesakes } : list, wanted);
}
