import { z } from 'zod';
import { defineCommand, option } from '../command.js';
import { checkDataFolder, dataField, dataOption } from '../data-option.js';

export const backup = defineCommand({
  usage: 'backup',
  summary: 'Copy the database, the stored audio and the library, also while the server runs',
  example: 'auralab backup -o /media/stick/auralab-monday',
  options: [
    option(
      '-o, --output <dir>',
      'a new folder, best on another disk (default: under backups in the data folder)',
    ),
    dataOption,
  ],
  schema: z.object({ output: z.string().min(1).optional(), ...dataField }),
  async run({ output, data }) {
    await checkDataFolder(data);
    const { backUp } = await import('../../server/backups/backup.js');
    const path = await backUp(data, output);
    const caution = output ? '\nIt holds personal data, and a later withdrawal does not reach it.' : '';
    return { json: { backup: path }, text: `Wrote ${path}.${caution}` };
  },
});
