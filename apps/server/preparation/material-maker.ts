import { basename } from 'node:path';
import { InputError } from '#base';
import { type BrirSet, mixToMono, type Signal } from '#dsp';
import { hashOfFile } from '#formats';
import { findOperation, type Material as Contents, type Materials, runOperation } from '#operations';
import { handlerOf, type Summary, type Warn } from '#operations/files';
import {
  type FileRecipe,
  inputNameOf,
  type MaterialKind,
  type OperationRecipe,
  type Recipe,
  recipeKey,
} from '#study';
import type { FileStore } from '../store/file-store.js';
import { type Material, materialSchema } from './prepared-study.js';
import { furtherFiles, type StudyFiles } from './study-files.js';

type Making = Pick<Material, 'name' | 'origin'> & { inputs: Material[] };

/** Raise it when reading, resampling or mixing gives other samples: it is part of the cache key. */
const IMPORT_VERSION = 2;
/** A measured set is the input of many conditions in a row, so the latest few stay in memory. */
const KEPT_IN_MEMORY = 4;

/** Turns a study's recipes into stored signals and datasets, each at most once. */
export class MaterialMaker {
  /** All that was asked for, inputs before what is made of them. */
  readonly made = new Map<string, Material>();
  private readonly byRecipe = new Map<string, Material>();
  private readonly bytes = new Map<string, Uint8Array>();

  constructor(
    private readonly store: FileStore,
    private readonly files: StudyFiles,
  ) {}

  /** With `sampleRateHz` null, a file keeps its own rate; with `ownRate`, a result does too. A fault gets the recipe's line. */
  async make(
    recipe: Recipe,
    kind: MaterialKind,
    sampleRateHz: number | null,
    ownRate = false,
  ): Promise<Material> {
    const key = `${kind} ${sampleRateHz} ${ownRate} ${recipeKey(recipe)}`;
    const known = this.byRecipe.get(key);
    if (known) return known;
    try {
      const given = await ('file' in recipe
        ? sampleRateHz === null
          ? this.fromFile(recipe, kind)
          : this.make(recipe, kind, null)
        : this.fromOperation(recipe, sampleRateHz ?? 48_000));
      const material =
        sampleRateHz === null || ownRate ? given : await this.atRate(given, kind, sampleRateHz);
      this.byRecipe.set(key, material);
      return material;
    } catch (error) {
      if (!(error instanceof InputError) || error.place.line !== undefined) throw error;
      throw new InputError([error.place.file, error.problem].filter(Boolean).join(': '), error.remedy, {
        line: recipe.line,
      });
    }
  }

  async mono(signal: Material): Promise<Material> {
    if (signal.count === 1) return signal;
    return this.convert(signal, 'signal', 'mix-to-mono', {}, async (warn) => {
      warn(`${signal.name} has ${signal.count} channels and is mixed to mono before it enters a room.`);
      return mixToMono(await this.signal(signal.hash));
    });
  }

  signal(hash: string): Promise<Signal> {
    return this.contents('signal', hash);
  }

  dataset(hash: string): Promise<BrirSet> {
    return this.contents('dataset', hash);
  }

  private async contents<Kind extends MaterialKind>(kind: Kind, hash: string): Promise<Materials[Kind]> {
    return handlerOf(kind).decode(this.remember(hash, this.bytes.get(hash) ?? (await this.store.get(hash))));
  }

  private async fromFile(recipe: FileRecipe, kind: MaterialKind): Promise<Material> {
    const { file, line: _, ...stated } = recipe;
    const options = { ...this.files.optionsOf?.(file, kind), ...stated };
    const handler = handlerOf(kind);
    const path = this.files.locate(file);
    const further = furtherFiles(kind, options).map(
      ([name, each]) => [name, this.files.locate(each)] as const,
    );
    const read = (warn: Warn): Promise<Contents> =>
      handler.read(path, { ...options, ...Object.fromEntries(further), warn });
    const paths = [...((await handler.files?.(path)) ?? [path]), ...further.map(([, each]) => each)];
    const files: { name: string; sha256: string }[] = [];
    for (const each of paths) {
      // The reader words the reason why a file cannot be read.
      const sha256 = await hashOfFile(each).catch((error: unknown) =>
        read(() => {}).then(() => Promise.reject(error)),
      );
      files.push({ name: basename(each), sha256 });
    }
    const origin = { files, options: { ...options, kind, version: IMPORT_VERSION } };
    return this.keep({ name: basename(path), origin, inputs: [] }, kind, read);
  }

  private async atRate(material: Material, kind: MaterialKind, sampleRateHz: number): Promise<Material> {
    const { resample } = handlerOf(kind);
    if (material.sampleRateHz === sampleRateHz || !resample) return material;
    return this.convert(material, kind, 'resample', { sampleRateHz }, async (warn) => {
      warn(`${material.name} is resampled from ${material.sampleRateHz} to ${sampleRateHz} Hz.`);
      return resample(await this.contents(kind, material.hash), sampleRateHz);
    });
  }

  private convert(
    from: Material,
    kind: MaterialKind,
    operation: string,
    parameters: Record<string, unknown>,
    run: (warn: Warn) => Promise<Contents>,
  ): Promise<Material> {
    const origin = { operation, version: IMPORT_VERSION, inputs: { from: from.hash }, parameters };
    return this.keep({ name: from.name, origin, inputs: [from] }, kind, run);
  }

  private async fromOperation(recipe: OperationRecipe, sampleRateHz: number): Promise<Material> {
    const operation = findOperation(recipe.operation);
    if (!operation) throw new Error(`The catalogue has no operation "${recipe.operation}".`);
    const kindOf = (key: string): MaterialKind => operation.inputs[inputNameOf(key)].kind;
    const inputs: [string, Material][] = [];
    for (const [name, input] of Object.entries(recipe.inputs)) {
      const { kind, ownRate } = operation.inputs[inputNameOf(name)];
      inputs.push([name, await this.make(input, kind, sampleRateHz, ownRate)]);
    }
    const origin = {
      operation: operation.name,
      version: operation.version,
      inputs: Object.fromEntries(inputs.map(([name, { hash }]) => [name, hash])),
      parameters: { ...recipe.parameters, sampleRateHz },
    };
    const subject = inputs[0]?.[1].name ?? recipe.parameters[operation.shorthand ?? ''] ?? '';
    const name = `${operation.name}(${String(subject)})`;
    const making = { name, origin, inputs: inputs.map(([, input]) => input) };
    return this.keep(making, operation.output, async (warn) => {
      const values: Record<string, Contents[]> = {};
      for (const [key, { hash }] of inputs)
        (values[inputNameOf(key)] ??= []).push(await this.contents(kindOf(key), hash));
      return runOperation(operation, values, recipe.parameters, { sampleRateHz, warn, progress: () => {} });
    });
  }

  private async keep(
    making: Making,
    kind: MaterialKind,
    run: (warn: Warn) => Promise<Contents>,
  ): Promise<Material> {
    const stillStored = materialSchema.refine(({ hash }) => this.store.has(hash));
    const material = await this.store.cached([making.name, making.origin], stillStored, async () => {
      const warnings: string[] = [];
      const contents = await run((message) => warnings.push(message));
      const { encode, summarise } = handlerOf(kind);
      const bytes = encode(contents);
      const hash = await this.store.put(bytes);
      this.remember(hash, bytes);
      return {
        hash,
        name: making.name,
        origin: making.origin,
        warnings,
        ...describe(summarise(contents), making),
      };
    });
    if (!this.made.has(material.hash)) this.made.set(material.hash, material);
    return material;
  }

  private remember(hash: string, bytes: Uint8Array): Uint8Array {
    this.bytes.delete(hash);
    this.bytes.set(hash, bytes);
    for (const old of [...this.bytes.keys()].slice(0, -KEPT_IN_MEMORY)) this.bytes.delete(old);
    return bytes;
  }
}

function describe(
  { channels, measurements, simulated, ...summary }: Summary,
  { origin, inputs }: Making,
): Omit<Material, 'hash' | 'name' | 'origin' | 'warnings'> {
  const generated = 'operation' in origin && inputs.length === 0;
  return {
    ...summary,
    simulated: simulated ?? (generated || inputs.some((input) => input.simulated)),
    count: measurements ?? channels,
  };
}
