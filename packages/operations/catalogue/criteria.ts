import { z } from 'zod';
import { echoDensity, mixingTimes, octaveMean } from '#dsp';
import { defineOperation } from '../operation.js';
import { criteriaPlots, criteriaTable, mixingTable, ratioTable } from './criteria/criteria-figures.js';
import { choices, measure, originNotes, subjectOf } from './criteria/measure.js';
import { densityNotes, reasonNotes } from './criteria/reasons.js';

export const criteria = defineOperation({
  name: 'criteria',
  summary: 'Give the room criteria of ISO 3382-1 by band, the echo density and predicted mixing times',
  example: 'auralab criteria room.sofa --volume 1247 -o criteria.html',
  version: 1,
  inputs: {
    dataset: { kind: 'dataset', help: 'a BRIR set or a mono RIR', positional: true, takesMono: true },
  },
  parameters: z.strictObject({
    ...choices,
    volumeM3: z.number().positive().optional().describe("the room's volume, for mixing time predictors"),
    surfaceM2: z.number().positive().optional().describe("the room's surface, for Rubak's predictor"),
  }),
  output: 'figures',
  run({ dataset }, { volumeM3, surfaceM2, ...chosen }, context) {
    const room = measure(dataset, chosen, 'The set');
    const { bands, bassRatio, trebleRatio, orientation, warnings } = room;
    for (const warning of warnings) context.warn(warning);
    const density = echoDensity(room.ears, dataset.sampleRateHz, chosen.ear);
    const t500S = octaveMean(bands, 't30', [500]) ?? octaveMean(bands, 't20', [500]);
    const mixingTimesMs = mixingTimes({ volumeM3, surfaceM2, t500S, echoDensity: density });
    return {
      kind: 'figures',
      title: 'Room criteria',
      values: {
        bands,
        bassRatio,
        trebleRatio,
        mixingTimesMs,
        echoDensity: density,
        ear: chosen.ear,
        ...orientation,
        simulated: dataset.simulated,
        warnings,
      },
      tables: [
        criteriaTable(bands, subjectOf(room, chosen.ear)),
        ratioTable({ Value: room }),
        mixingTable(mixingTimesMs),
      ],
      plots: criteriaPlots(room, density),
      notes: [
        ...warnings,
        ...originNotes(dataset, 'The set'),
        ...reasonNotes(bands),
        ...densityNotes(mixingTimesMs),
      ],
    };
  },
});
