import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '#base';
import {
  type BrirSet,
  framesOf,
  mixToMono,
  resampleSet,
  resampleSignal,
  responseLength,
  type Signal,
} from '#dsp';
import {
  decodeStoredSet,
  decodeWav,
  encodeStoredSet,
  encodeWav,
  filesOfSet,
  readBrirSet,
  readSignal,
} from '#formats';
import { findOperation, runOperation } from '#operations';
import { type FileRecipe, type MaterialKind, type OperationRecipe, type Recipe, recipeKey } from '#study';
import type { FileStore } from '../store/file-store.js';
import { type Material, materialSchema } from './prepared-study.js';

type Audio = Signal | BrirSet;
type Making = Pick<Material, 'name' | 'origin'> & { inputs: Material[] };

/** Raise it when reading, resampling or mixing gives other samples: it is part of the cache key. */
const IMPORT_VERSION = 1;
/** A measured set is the input of many conditions in a row, so the latest few stay decoded. */
const KEPT_IN_MEMORY = 4;

const isSet = (audio: Audio): audio is BrirSet => 'orientations' in audio;

/** Turns a study's recipes into stored signals and datasets, each at most once. */
export class MaterialMaker {
  /** All that was asked for, inputs before what is made of them. */
  readonly made = new Map<string, Material>();
  private readonly byRecipe = new Map<string, Material>();
  private readonly decoded = new Map<string, Audio>();

  constructor(
    private readonly store: FileStore,
    private readonly folder: string,
  ) {}

  /** With `sampleRateHz` null, a file keeps its own rate. A fault gets the recipe's line. */
  async make(recipe: Recipe, kind: MaterialKind, sampleRateHz: number | null): Promise<Material> {
    const key = `${kind} ${sampleRateHz} ${recipeKey(recipe)}`;
    const known = this.byRecipe.get(key);
    if (known) return known;
    try {
      const material = await ('file' in recipe
        ? this.fromFile(recipe, kind, sampleRateHz)
        : this.fromOperation(recipe, sampleRateHz ?? 48_000));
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
    return this.convert(signal, 'mix-to-mono', {}, async (warn) => {
      warn(`${signal.name} has ${signal.count} channels and is mixed to mono before it enters a room.`);
      return mixToMono(await this.signal(signal.hash));
    });
  }

  async signal(hash: string): Promise<Signal> {
    const known = this.decoded.get(hash);
    return this.remember(hash, known && !isSet(known) ? known : decodeWav(await this.store.get(hash)));
  }

  async dataset(hash: string): Promise<BrirSet> {
    const known = this.decoded.get(hash);
    return this.remember(hash, known && isSet(known) ? known : decodeStoredSet(await this.store.get(hash)));
  }

  private async fromFile(
    recipe: FileRecipe,
    kind: MaterialKind,
    sampleRateHz: number | null,
  ): Promise<Material> {
    if (sampleRateHz !== null) return this.atRate(await this.make(recipe, kind, null), sampleRateHz);
    const { file, line: _, ...options } = recipe;
    const asWritten = resolve(this.folder, file);
    const path = existsSync(asWritten) ? asWritten : resolve(this.folder, file.replaceAll('\\', '/'));
    const read = (warn: (message: string) => void): Promise<Audio> =>
      kind === 'signal' ? readSignal(path) : readBrirSet(path, { ...options, warn });
    const paths = kind === 'signal' ? [path] : await filesOfSet(path);
    const files: { name: string; sha256: string }[] = [];
    for (const each of paths) {
      // The reader words the reason why a file cannot be read.
      const sha256 = await hashOfFile(each).catch((error: unknown) =>
        read(() => {}).then(() => Promise.reject(error)),
      );
      files.push({ name: basename(each), sha256 });
    }
    const origin = { files, options: { ...options, kind, version: IMPORT_VERSION } };
    return this.keep({ name: basename(path), origin, inputs: [] }, read);
  }

  private async atRate(material: Material, sampleRateHz: number): Promise<Material> {
    if (material.sampleRateHz === sampleRateHz) return material;
    return this.convert(material, 'resample', { sampleRateHz }, async (warn) => {
      warn(`${material.name} is resampled from ${material.sampleRateHz} to ${sampleRateHz} Hz.`);
      return material.kind === 'signal'
        ? resampleSignal(await this.signal(material.hash), sampleRateHz)
        : resampleSet(await this.dataset(material.hash), sampleRateHz);
    });
  }

  private convert(
    from: Material,
    operation: string,
    parameters: Record<string, unknown>,
    run: (warn: (message: string) => void) => Promise<Audio>,
  ): Promise<Material> {
    const origin = { operation, version: IMPORT_VERSION, inputs: { from: from.hash }, parameters };
    return this.keep({ name: from.name, origin, inputs: [from] }, run);
  }

  private async fromOperation(recipe: OperationRecipe, sampleRateHz: number): Promise<Material> {
    const operation = findOperation(recipe.operation);
    if (!operation) throw new Error(`The catalogue has no operation "${recipe.operation}".`);
    const inputs: [string, Material][] = [];
    for (const [name, input] of Object.entries(recipe.inputs)) {
      inputs.push([name, await this.make(input, operation.inputs[name].kind, sampleRateHz)]);
    }
    const origin = {
      operation: operation.name,
      version: operation.version,
      inputs: Object.fromEntries(inputs.map(([name, { hash }]) => [name, hash])),
      parameters: { ...recipe.parameters, sampleRateHz },
    };
    const subject = inputs[0]?.[1].name ?? recipe.parameters[operation.shorthand ?? ''] ?? '';
    const name = `${operation.name}(${String(subject)})`;
    return this.keep({ name, origin, inputs: inputs.map(([, input]) => input) }, async (warn) => {
      const values: Record<string, Audio> = {};
      for (const [input, { kind, hash }] of inputs) {
        values[input] = await (kind === 'signal' ? this.signal(hash) : this.dataset(hash));
      }
      return runOperation(operation, values, recipe.parameters, { sampleRateHz, warn, progress: () => {} });
    });
  }

  private async keep(
    making: Making,
    run: (warn: (message: string) => void) => Promise<Audio>,
  ): Promise<Material> {
    const stillStored = materialSchema.refine(({ hash }) => this.store.has(hash));
    const material = await this.store.cached([making.name, making.origin], stillStored, async () => {
      const warnings: string[] = [];
      const audio = await run((message) => warnings.push(message));
      const hash = await this.store.put(isSet(audio) ? encodeStoredSet(audio) : encodeWav(audio));
      this.remember(hash, audio);
      return { hash, name: making.name, origin: making.origin, warnings, ...describe(audio, making) };
    });
    if (!this.made.has(material.hash)) this.made.set(material.hash, material);
    return material;
  }

  private remember<T extends Audio>(hash: string, audio: T): T {
    this.decoded.delete(hash);
    this.decoded.set(hash, audio);
    for (const old of [...this.decoded.keys()].slice(0, -KEPT_IN_MEMORY)) this.decoded.delete(old);
    return audio;
  }
}

function describe(
  audio: Audio,
  { origin, inputs }: Making,
): Omit<Material, 'hash' | 'name' | 'origin' | 'warnings'> {
  const { sampleRateHz } = audio;
  if (isSet(audio)) {
    const { kind, simulated, orientations } = audio;
    return {
      kind,
      simulated,
      sampleRateHz,
      length: responseLength(audio),
      ownLength: audio.own[0][0].length,
      count: orientations.length,
    };
  }
  const generated = 'operation' in origin && inputs.length === 0;
  const simulated = generated || inputs.some((input) => input.simulated);
  return { kind: 'signal', simulated, sampleRateHz, length: framesOf(audio), count: audio.channels.length };
}

async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}
