import { InputError } from '#base';
import { defineCommand } from '../command.js';
import { options, schema } from '../stats/values.js';

export const stats = defineCommand({
  usage: 'stats <csv>',
  summary: "Analyse a table of ratings: long or wide CSV, xlsx, or webMUSHRA's results",
  example: 'auralab stats ratings.csv --within system,item --reference ref -o results',
  options,
  schema,
  async run(values) {
    const { runStats } = await import('../stats/run.js');
    try {
      return await runStats(values);
    } catch (error) {
      throw error instanceof InputError && !error.place.file ? error.at({ file: values.csv }) : error;
    }
  },
});
