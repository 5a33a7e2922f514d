import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { Random } from '#base';
import { defineCommand, option } from '../command.js';
import { dataField, dataOption } from '../data-option.js';
import { followUpOptions, followUpSchema } from '../stats/values.js';

export const exportCommand = defineCommand({
  usage: 'export <studyId>',
  summary:
    "Write a study's anonymised ratings as CSV, xlsx and JSON, with a codebook, the report and an R script",
  example: 'auralab export demo-mushra -o results',
  options: [
    option('-o, --output <dir>', 'the folder to write'),
    option('--simulated', "export the simulated listeners' sessions, not people's"),
    option('--free-text', "include participants' free text, which may identify them"),
    dataOption,
    ...followUpOptions,
    option('--part <name>', 'the part of the study that these tests are for; all by default').helpGroup(
      'Tests:',
    ),
  ],
  schema: z.object({
    studyId: z.string(),
    output: z.string().min(1),
    simulated: z.boolean().optional(),
    freeText: z.boolean().optional(),
    ...dataField,
    ...followUpSchema.shape,
    part: z.string().min(1).optional(),
  }),
  async run({ studyId, output, simulated, freeText, data, ...flags }) {
    const { writeExport } = await import('../write-export.js');
    return writeExport(data, studyId, output, new Random(randomUUID()), { simulated, freeText, flags });
  },
});
