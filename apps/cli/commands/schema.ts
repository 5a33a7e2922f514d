import { z } from 'zod';
import { defineCommand } from '../command.js';

export async function studySchemaText(): Promise<string> {
  const [{ operations }, { studyJsonSchema }] = await Promise.all([import('#operations'), import('#study')]);
  return JSON.stringify(studyJsonSchema(operations), null, 2);
}

export const schema = defineCommand({
  usage: 'schema',
  summary: 'Print the JSON Schema of study files, for editors',
  example: 'auralab schema > study.schema.json',
  schema: z.object({}),
  async run() {
    const text = await studySchemaText();
    return { json: JSON.parse(text), text };
  },
});
