import { z } from 'zod';
import type { OutputDevice } from '#station';
import { defineCommand } from '../command.js';

const describe = ({ id, name, hostApi, channels, defaultSampleRateHz, isDefault }: OutputDevice) =>
  `${String(id).padStart(3)}  ${name} (${hostApi}, ${channels} channels, ${defaultSampleRateHz} Hz${isDefault ? ', default' : ''})`;

export const devices = defineCommand({
  usage: 'devices',
  summary: "List the sound devices for a station's --output",
  example: 'auralab devices',
  schema: z.object({}),
  async run() {
    const { listOutputs } = await import('#station');
    const outputs = await listOutputs();
    return { json: outputs, text: outputs.problem ?? outputs.devices.map(describe).join('\n') };
  },
});
