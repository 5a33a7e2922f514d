import { z } from 'zod';
import { analyzeRoom, type BrirSet, frontalIndex, responseAt, type Room, type RoomAnalysis } from '#dsp';
import { defineOperation } from '../operation.js';
import { roomFigures } from './analyze-figures.js';
import { diffuseForm, diffuseParameters } from './analyze-parameters.js';

/** The room of a set's frontal response. */
export const roomOfSet = (set: BrirSet, analysis: Partial<RoomAnalysis>): Room =>
  analyzeRoom(responseAt(set, frontalIndex(set)), set.sampleRateHz, {
    origin: set.kind === 'rir' ? 'rir' : 'brir',
    simulated: set.simulated,
    ...analysis,
  });

export const analyze = defineOperation({
  name: 'analyze',
  summary: 'Describe a measured room by the numbers from which synthesize rebuilds it',
  example: 'auralab analyze --brir hall.sofa -o hall.json',
  version: 1,
  inputs: {
    brir: {
      kind: 'dataset',
      help: 'a BRIR set, of which the frontal response is used, or a mono RIR',
      takesMono: true,
    },
  },
  parameters: z.strictObject(diffuseParameters),
  output: 'room',
  keepsRate: true,
  reports: true,
  run({ brir }, parameters, context) {
    const room = roomOfSet(brir, diffuseForm(parameters));
    context.report?.(roomFigures(room));
    return room;
  },
});
