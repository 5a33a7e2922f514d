import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { z } from 'zod';
import { InputError } from '#base';
import { isDiskFault } from '../server/database/disk-fault.js';
import { commands } from './commands/index.js';

const BAD_INPUT = 2;
const DISK_FULL =
  'The disk refused to write, most likely because it is full. Free some space, and try again.';

const { version, description } = z
  .object({ version: z.string(), description: z.string() })
  .parse(createRequire(import.meta.url)('#package.json'));

const program = new Command('auralab')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help to see what the command takes.')
  .exitOverride();
for (const register of commands) register(program);

// A reader such as `head` may leave before all is printed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : BAD_INPUT);
  const message = error instanceof InputError ? error.message : isDiskFault(error) && DISK_FULL;
  if (!message) throw error;
  process.stderr.write(`${message}\n`, () => process.exit(BAD_INPUT));
}
