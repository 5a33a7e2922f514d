import { z } from 'zod';
import { defineCommand, warn } from '../command.js';
import { dataField, dataOption } from '../data-option.js';

export const restoreCommand = defineCommand({
  usage: 'restore <backup>',
  summary: 'Go back to a backup; the present data become a backup themselves',
  example: 'auralab restore /media/stick/auralab-monday',
  options: [dataOption],
  schema: z.object({ backup: z.string().min(1), ...dataField }),
  async run({ backup, data }) {
    const { restore } = await import('../../server/backups/restore.js');
    const { previous, warnings } = await restore(backup, data);
    for (const warning of warnings) warn(warning);
    return {
      json: { restored: backup, previous, warnings },
      text: `Restored ${backup}.${previous ? `\nThe data of before are in ${previous}.` : ''}`,
    };
  },
});
