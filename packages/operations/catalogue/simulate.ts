import { z } from 'zod';
import { type ShoeboxRoom, simulateArray, simulateRoom } from '#dsp';
import { defineOperation } from '../operation.js';
import { seed } from './parameters.js';

/** Studio and hall have the volumes and decay times of Stade's two rooms (2018); their shapes are ours. */
const presets = {
  studio: { lengthM: 17.2, widthM: 12.5, heightM: 5.8, decayTimeS: 0.83, distanceM: 4 },
  hall: { lengthM: 32, widthM: 18.5, heightM: 10.3, decayTimeS: 1.46, distanceM: 8 },
  office: { lengthM: 5.2, widthM: 4.1, heightM: 2.8, decayTimeS: 0.35, distanceM: 1.5 },
};

const override = (least: number, most: number, help: string) =>
  z.number().min(least).max(most).optional().describe(`${help}, in place of the preset's`);

const roomSchema = z.strictObject({
  room: z
    .enum(['studio', 'hall', 'office'])
    .default('studio')
    .describe('the preset: studio (1247 m³, 0.83 s), hall (6098 m³, 1.46 s) or office (60 m³, 0.35 s)'),
  source: z
    .enum(['omnidirectional', 'directional'])
    .default('omnidirectional')
    .describe('how the source radiates'),
  lengthM: override(2, 100, "the room's length in metres"),
  widthM: override(2, 100, "the room's width in metres"),
  heightM: override(2, 50, "the room's height in metres"),
  decayTimeS: override(0.1, 10, 'the decay time at 500 Hz to 1 kHz in seconds'),
  distanceM: override(0.5, 99, 'metres from the head to the source'),
});
const roomParameters = roomSchema.shape;

function roomOf(parameters: z.output<typeof roomSchema>): ShoeboxRoom {
  const preset = presets[parameters.room];
  const {
    lengthM = preset.lengthM,
    widthM = preset.widthM,
    heightM = preset.heightM,
    decayTimeS = preset.decayTimeS,
    distanceM = preset.distanceM,
  } = parameters;
  return { lengthM, widthM, heightM, decayTimeS, distanceM, source: parameters.source };
}

export const simulate = defineOperation({
  name: 'simulate',
  summary: 'Make a BRIR set of a simulated room, heard by a rigid-sphere head',
  example: 'auralab simulate studio --source directional --yaw-step 5 -o studio.sofa',
  version: 1,
  inputs: {},
  parameters: z.strictObject({
    ...roomParameters,
    yawStepDeg: z.number().min(0.5).max(360).default(5).describe('degrees between head orientations'),
    seed,
  }),
  shorthand: 'room',
  output: 'dataset',
  run: (_, parameters, { sampleRateHz, progress }) =>
    simulateRoom(roomOf(parameters), { ...parameters, sampleRateHz, progress }),
});

export const simulatedArray = defineOperation({
  name: 'simulate-array',
  summary: 'Make the response of a simulated room at a rigid spherical array of radius 8.75 cm',
  example: 'auralab simulate-array studio --microphones 86 -o array.sofa',
  version: 1,
  inputs: {},
  parameters: z.strictObject({
    ...roomParameters,
    microphones: z.int().min(4).max(3000).default(86).describe('how many lie evenly on the sphere'),
    seed,
  }),
  shorthand: 'room',
  output: 'array',
  run: (_, parameters, { sampleRateHz, progress }) =>
    simulateArray(roomOf(parameters), { ...parameters, sampleRateHz, progress }),
});
