import { z } from 'zod';
import { Random } from '#base';
import { defineCommand, numberText, option } from '../command.js';
import { withScratchData } from '../scratch.js';
import { countingLine, warnOfStudy } from '../study-notices.js';

export const rehearseCommand = defineCommand({
  usage: 'rehearse <study>',
  summary: 'Let simulated listeners take a study, apart from any real data, and write its export',
  example: 'auralab rehearse my-study/mushra.yaml --listeners 12 -o rehearsal',
  options: [
    option('--listeners <n>', 'how many simulated listeners').default('12'),
    option('--seed <n>', 'the same seed gives the same ratings').default('1'),
    option('-o, --output <dir>', 'the folder to write'),
  ],
  schema: z.object({
    study: z.string(),
    listeners: numberText.pipe(z.int().min(1).max(1000)),
    seed: numberText.pipe(z.int()),
    output: z.string().min(1),
  }),
  async run({ study, listeners, seed, output }) {
    const { addStudy } = await import('../../server/studies/add-study.js');
    return withScratchData(async (dataFolder) => {
      const { id, prepared } = await addStudy(study, dataFolder, countingLine('Making stimuli'));
      warnOfStudy(prepared);
      const { rehearse } = await import('../rehearsal/rehearse.js');
      const { writeExport } = await import('../write-export.js');
      const progress = countingLine('Simulated listeners');
      const ideal = prepared.stimuli[prepared.study.trials[0][0].stimulus];
      await rehearse({ dataFolder, studyId: id, study: prepared.study, ideal, listeners, seed, progress });
      return writeExport(dataFolder, id, output, new Random(seed, 'codes'));
    });
  },
});
