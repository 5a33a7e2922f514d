import { type Command, Option } from 'commander';
import { z } from 'zod';
import { InputError } from '#base';

/** What a command has to say: one JSON value for scripts, and text for people. */
export interface Outcome {
  json: unknown;
  text: string;
}

export interface CommandDeclaration<S extends z.ZodType> {
  /** Name and arguments in commander's notation: `render <set> <signal>`. */
  usage: string;
  summary: string;
  example: string;
  options?: Option[];
  /** Checks arguments and options together, each under its camel-case name. */
  schema: S;
  /** Imports what is heavy by itself, so that `--help` and the other commands start quickly. */
  run(values: z.output<S>): Promise<Outcome>;
}

export type Registration = (program: Command) => void;

export const option = (flags: string, help: string): Option => new Option(flags, help);

/** A number as typed on a command line. */
export const numberText = z
  .string()
  .trim()
  .min(1, 'expected a number')
  .pipe(z.coerce.number('expected a number'));

/** A path as a command to copy holds it. */
export const asArgument = (path: string): string => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`);

export function warn(message: string): void {
  process.stderr.write(`Warning: ${message}\n`);
}

export function defineCommand<S extends z.ZodType>(declaration: CommandDeclaration<S>): Registration {
  return (program) => {
    const command = program
      .command(declaration.usage)
      .description(declaration.summary)
      .addHelpText('after', `\nExample:\n  ${declaration.example}`);
    for (const each of declaration.options ?? []) command.addOption(each);
    command.option('--json', 'print one JSON value and nothing else');
    command.action(async () => {
      const { json, ...options } = command.opts();
      const values: Record<string, unknown> = options;
      command.registeredArguments.forEach((argument, i) => {
        // An absent list of arguments is an empty one to commander.
        if (i >= command.args.length) return;
        const [name, given] = [argument.name(), command.processedArgs[i]];
        if (name in values && String(values[name]) !== String(given)) {
          throw new InputError(
            `${name.toUpperCase()} is given twice: "${String(given)}" as an argument, and "${String(values[name])}" by its flag.`,
            'Give arguments in their order, or use flags for all of them.',
          );
        }
        values[name] = given;
      });
      const parsed = declaration.schema.safeParse(values);
      if (!parsed.success) throw refusal(command, parsed.error.issues[0], values);
      const outcome = await declaration.run(parsed.data);
      process.stdout.write(`${json ? JSON.stringify(outcome.json, null, 2) : outcome.text}\n`);
    });
  };
}

function refusal(command: Command, issue: z.core.$ZodIssue, values: Record<string, unknown>): InputError {
  const remedy = `See "auralab ${command.name()} --help".`;
  if (issue.path.length === 0) return new InputError(issue.message, remedy);
  const key = String(issue.path[0]);
  const name = command.options.find((each) => each.attributeName() === key)?.long ?? key.toUpperCase();
  if (values[key] === undefined) return new InputError(`${name} is missing.`, remedy);
  return new InputError(`${name} cannot be "${String(values[key])}": ${issue.message}.`, remedy);
}
