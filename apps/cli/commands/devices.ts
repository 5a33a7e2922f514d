import { z } from 'zod';
import type { OutputDevice } from '#station';
import { defineCommand } from '../command.js';

const describe = ({ id, name, hostApi, channels, defaultSampleRateHz, isDefault }: OutputDevice) =>
  `${String(id).padStart(3)}  ${name} (${hostApi}, ${channels} channels, ${defaultSampleRateHz} Hz${isDefault ? ', default' : ''})`;

export const devices = defineCommand({
  usage: 'devices',
  summary: 'List the sound devices for --output and --input',
  example: 'auralab devices',
  schema: z.object({}),
  async run() {
    const { listInputs, listOutputs } = await import('#station');
    const outputs = await listOutputs();
    const inputs = (await listInputs()).devices;
    const lines = outputs.problem ? [outputs.problem] : outputs.devices.map(describe);
    if (inputs.length > 0) lines.push('', 'Inputs, for measuring:', ...inputs.map(describe));
    return { json: { ...outputs, inputs }, text: lines.join('\n') };
  },
});
