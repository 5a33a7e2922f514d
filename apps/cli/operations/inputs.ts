import { existsSync, statSync } from 'node:fs';
import { z } from 'zod';
import { type InputDeclaration, materialKinds } from '#base';
import type { Material, Operation } from '#operations';
import { option, warn } from '../command.js';
import { type Flag, flagFor, kebabCase } from './flags.js';

type Values = Record<string, unknown>;

interface GivenFile {
  name: string;
  input: InputDeclaration;
  path: string;
}

const optionsOf = ({ kind }: InputDeclaration): [string, z.ZodType][] =>
  Object.entries(materialKinds[kind].options.shape);
const ownName = (input: string, name: string): string => input + name[0].toUpperCase() + name.slice(1);

/**
 * How little a file says of its own angles: a folder least, then a WAV, then SOFA. HRIRs come after all of those.
 * Only SOFA can hold several emitters.
 */
function needOf({ path, input }: GivenFile, optionName: string): number {
  if (optionName === 'emitter') return Number(/\.sofa$/i.test(path));
  const need = existsSync(path) && statSync(path).isDirectory() ? 2 : /\.sofa$/i.test(path) ? 0 : 1;
  return input.kind === 'hrirs' ? need - 3 : need;
}

/** An operation's inputs on the command line: their arguments, their flags, and the flags for their files' options. */
export class InputFlags {
  readonly usage: string[] = [];
  readonly flags: Flag[] = [];
  private readonly declared: [string, InputDeclaration][];

  constructor(operation: Operation) {
    this.declared = Object.entries(operation.inputs);
    for (const [name, input] of this.declared) this.addInput(name, input);
    for (const [name, schema] of new Map(this.declared.flatMap(([, input]) => optionsOf(input)))) {
      const plain = flagFor(name, schema);
      const takers = this.declared.filter(([, input]) => name in materialKinds[input.kind].options.shape);
      this.flags.push(plain);
      for (const [input] of takers.length > 1 ? takers : [])
        this.flags.push(
          flagFor(ownName(input, name), schema, `--${kebabCase(plain.key)} for ${kebabCase(input)} alone`),
        );
    }
  }

  paths(values: Values): string[] {
    return this.files(values).map(({ path }) => path);
  }

  /** A plain flag such as --clockwise describes those of several sets that need it most, and have no flag of their own. */
  async read(values: Values): Promise<Record<string, Material[]>> {
    const { handlerOf } = await import('#operations/files');
    const valueOf = (name: string): unknown =>
      values[this.flags.find((flag) => flag.name === name)?.key ?? ''];
    const files = this.files(values);
    const materials: Record<string, Material[]> = {};
    for (const file of files) {
      const options = optionsOf(file.input).map(([name]) => {
        const rivals = files
          .filter(({ input }) => name in materialKinds[input.kind].options.shape)
          .filter((rival) => valueOf(ownName(rival.name, name)) === undefined);
        const isMeant = rivals.every((rival) => needOf(rival, name) <= needOf(file, name));
        return [name, valueOf(ownName(file.name, name)) ?? (isMeant ? valueOf(name) : undefined)] as const;
      });
      const { kind, takesMono } = file.input;
      const material = await handlerOf(kind).read(file.path, {
        ...Object.fromEntries(options),
        takesMono,
        warn,
      });
      (materials[file.name] ??= []).push(material);
    }
    return materials;
  }

  private addInput(name: string, { kind, help, optional, positional, many }: InputDeclaration): void {
    const dots = many ? '...' : '';
    // Optional for commander, so that a missing one gets the same message as a missing flag.
    if (positional) this.usage.push(`[${name}${dots}]`);
    const flag = option(`--${kebabCase(name)} <${materialKinds[kind].placeholder}${dots}>`, help);
    const schema = many ? z.array(z.string()) : z.string();
    if (positional) flag.description += ' (or as an argument)';
    this.flags.push({ name, key: name, options: [flag], schema: optional ? schema.optional() : schema });
  }

  private files(values: Values): GivenFile[] {
    return this.declared.flatMap(([name, input]) =>
      [values[name] ?? []].flat().map((path) => ({ name, input, path: String(path) })),
    );
  }
}
