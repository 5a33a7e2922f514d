import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { z } from 'zod';
import { InputError } from '#base';
import { defineCommand, option } from '../command.js';
import { dataField, dataOption } from '../data-option.js';

/** Twice and unseen at a terminal; otherwise the first line of standard input. */
async function askPassword(): Promise<string> {
  const { stdin, stderr } = process;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: stdin, output: unseen, terminal: stdin.isTTY, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  const answers = new Set<string>();
  for (const prompt of stdin.isTTY ? ['New password: ', '\nOnce more: '] : ['']) {
    stderr.write(prompt);
    answers.add((await lines.next()).value ?? '');
  }
  reader.close();
  if (stdin.isTTY) stderr.write('\n');
  if (answers.size > 1) throw new InputError('The two passwords differ.', 'Try again.');
  return [...answers][0];
}

export const password = defineCommand({
  usage: 'password',
  summary: "Set the console's lasting password, typed or from standard input, and sign every console out",
  example: 'auralab password --data auralab-data',
  options: [option('--remove', 'go back to a new password at each start'), dataOption],
  schema: z.object({ remove: z.boolean().default(false), ...dataField }),
  async run({ remove, data }) {
    const { hashOfPassword, storePasswordHash } = await import('../../server/access/password.js');
    const { Database } = await import('../../server/database/database.js');
    const hash = remove ? null : await hashOfPassword(await askPassword());
    const database = await Database.open(data);
    await storePasswordHash(database, hash).finally(() => database.$disconnect());
    return {
      json: { stored: !remove, data },
      text: remove
        ? `The password of ${data} is removed. The server prints a new one at its next start.`
        : `The password of ${data} is set. It holds at once, unless the server was given AURALAB_PASSWORD.`,
    };
  },
});
