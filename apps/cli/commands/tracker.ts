import { z } from 'zod';
import type { TrackerCheck } from '#station';
import { defineCommand, numberText, option } from '../command.js';

const SPECS = `

SPEC is KIND[:WHERE][,OPTION=VALUE]..., here and in --tracker:
  none, simulated[:DEG]
  osc[:[HOST:]PORT]        preset=iem|sparta|salte|nvsonic|berta, or
                           address=/head, order=ypr|rpy|wxyz|..., unit=deg|rad
  opentrack[:[HOST:]PORT]
  fastrak:PORT             station=1, baud=115200
  patriot:PORT             station=1, baud=115200
  razor:PORT               format=text|binary, baud=57600
  any real tracker         invert=yaw|pitch|yaw+pitch, mount=DEG, timeout=MS`;

const YAW = {
  right: 'Yaw is right.',
  inverted: 'Yaw has the wrong sign: a turn to the left reads as one to the right.',
  'other-axis': 'Yaw seems to be on another axis.',
  'not-seen': 'No turn was seen. Turn further and hold still, or allow more time with --wait.',
};
const PITCH = {
  right: 'Pitch is right.',
  inverted: 'Pitch has the wrong sign: looking up reads as looking down.',
  'other-axis': 'Pitch seems to be on another axis.',
  'not-seen': 'No look upwards was seen, so pitch is not checked.',
};

function describe({ ok, spec, yaw, pitch, otherUnit }: TrackerCheck): string {
  if (yaw === 'not-seen') return YAW[yaw];
  const lines = [YAW[yaw], PITCH[pitch]];
  if (otherUnit) lines.push(`The angles seem to be in ${otherUnit === 'rad' ? 'radians' : 'degrees'}.`);
  if (!spec) lines.push("No option mends this. Set the tracker's vertical axis upright, and check again.");
  else lines.push(`${ok ? 'Use' : 'Check again with this SPEC, then use'}: --tracker ${spec}`);
  return lines.join('\n');
}

export const tracker = defineCommand({
  usage: 'tracker <spec>',
  summary: "Check a head tracker's signs, axes and unit by turning your head",
  example: `auralab tracker osc:9000,preset=iem${SPECS}`,
  options: [option('--wait <seconds>', 'how long to wait for data, and for each movement').default('15')],
  schema: z.object({
    spec: z.string(),
    wait: numberText.pipe(z.number().positive('expected more than 0')),
  }),
  async run({ spec, wait }) {
    const { checkTracker } = await import('#station');
    const check = await checkTracker(spec, { waitS: wait, say: (sentence) => console.error(sentence) });
    if (!check.ok) process.exitCode = 1;
    return { json: check, text: describe(check) };
  },
});
