import { z } from 'zod';
import { defineCommand } from '../command.js';
import { dataField, dataOption } from '../data-option.js';
import { countingLine, warnOfStudy } from '../study-notices.js';

export const add = defineCommand({
  usage: 'add <study>',
  summary: "Make a study's audio and put it into the data folder, also while the server runs",
  example: 'auralab add my-study/abchr.yaml',
  options: [dataOption],
  schema: z.object({ study: z.string(), ...dataField }),
  async run({ study, data }) {
    const { addStudy } = await import('../../server/studies/add-study.js');
    const { id, prepared } = await addStudy(study, data, countingLine('Making stimuli'));
    warnOfStudy(prepared);
    return { json: { id, title: prepared.study.title }, text: `Added "${prepared.study.title}" as ${id}.` };
  },
});
