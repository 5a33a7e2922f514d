import { posix } from 'node:path';
import { Injectable, NotFoundException } from '@nestjs/common';
import { z } from 'zod';
import { InputError, materialKinds } from '#base';
import { findOperation, type Operation, operations, parametersOf } from '#operations';
import {
  fitName,
  type Job,
  type JobOutcome,
  type Making,
  type OperationForm,
  type OperationJob,
} from '#study';
import { type Entry, entryIn } from '../library/entry.js';
import { furtherPathsOf, optionsAs } from '../library/kinds.js';
import { LibraryService } from '../library/library.service.js';
import { Settings } from '../settings.js';
import { sha256 } from '../store/file-store.js';
import { JobsService } from './jobs.service.js';
import { runTask, type Supervision } from './run-task.js';

const LONGEST_STEM = 60;

@Injectable()
export class OperationJobsService {
  constructor(
    private readonly jobs: JobsService,
    private readonly library: LibraryService,
    private readonly settings: Settings,
  ) {}

  forms(): OperationForm[] {
    return operations.map(({ name, summary, shorthand, inputs, parameters, output, keepsRate = false }) => ({
      name,
      summary,
      inputs: Object.entries(inputs).map(([input, { kind, help, optional = false, many = false }]) => {
        return { name: input, kind, help, optional, many };
      }),
      parameters: z.toJSONSchema(parameters, { io: 'input' }),
      shorthand,
      output,
      keepsRate,
    }));
  }

  /** What is wrong with the request itself is refused at once, and makes no job. */
  async start(request: OperationJob): Promise<Job> {
    const operation = findOperation(request.operation);
    if (!operation) throw new NotFoundException('There is no such operation.');
    const { inputs } = makingOf(operation, request, await this.library.entries());
    return this.jobs.start({
      kind: 'operation',
      title: [operation.name, inputs.map(({ path }) => path).join(', ')].filter(Boolean).join(': '),
      queue: 'computing',
      needs: (id) => inputs.some(({ entryId }) => entryId === id),
      run: (supervision) => this.run(operation, request, supervision),
    });
  }

  private async run(
    operation: Operation,
    request: OperationJob,
    supervision: Supervision,
  ): Promise<JobOutcome> {
    const entries = await this.library.entries();
    const making = makingOf(operation, request, entries);
    const sources = making.inputs.map(({ entryId }) => entryIn(entries, entryId));
    const cacheKey = cacheKeyOf(making, entries);
    const path = pathOf(operation, making, request.path);
    const twins = entries.filter((entry) => entry.cacheKey === cacheKey);
    if (twins.length > 0) {
      const named = request.path === undefined ? twins[0] : twins.find((twin) => twin.path === path);
      const entry = named ?? (await this.library.add({ ...twins[0], path, making }, [], { renumber: true }));
      return { entryId: entry.id, warnings: entry.warnings, cached: true };
    }
    const { dataFolder } = this.settings;
    const input = { making, name: posix.basename(path), library: this.library.placed(entries) };
    return runTask(dataFolder, { name: 'operate', input, ...supervision }, async ({ loose, ...contents }) => {
      const made = { path, kind: operation.output, options: {}, isFolder: false, making, cacheKey };
      const draft = { ...made, ...contents, ...creditOf(operation, sources) };
      const { id, warnings } = await this.library.add(draft, loose, { renumber: true });
      return { entryId: id, warnings };
    });
  }
}

function makingOf(operation: Operation, request: OperationJob, entries: Entry[]): Making {
  const refuse = (problem: string): never => {
    throw new InputError(`The operation ${operation.name} ${problem}.`, 'Check its inputs.');
  };
  for (const name of Object.keys(request.inputs))
    if (!Object.hasOwn(operation.inputs, name)) refuse(`has no input "${name}"`);
  const inputs = Object.entries(operation.inputs).flatMap(([name, { kind, optional, many }]) => {
    const ids = request.inputs[name] ?? [];
    if ((ids.length === 0 && !optional) || (ids.length > 1 && !many))
      refuse(`needs ${materialKinds[kind].noun} as "${name}"`);
    return ids.map((entryId) => {
      const entry = entryIn(entries, entryId);
      return {
        name,
        entryId,
        path: entry.path,
        options: optionsAs(entry, kind),
        sha256: entry.files.map((file) => file.sha256),
      };
    });
  });
  const { name, version } = operation;
  const parameters = parametersOf(operation, request.parameters);
  return { operation: name, version, parameters, sampleRateHz: request.sampleRateHz, inputs };
}

/** An entry's path does not count. The names of a folder's files do, since they hold its angles. */
function cacheKeyOf({ inputs, ...making }: Making, entries: Entry[]): string {
  const contents = inputs.map(({ name, entryId, options, sha256: hashes }) => {
    const entry = entryIn(entries, entryId);
    const further = entries.filter(({ path }) => furtherPathsOf(entry).includes(path));
    return [name, options, entry.isFolder ? entry.files : hashes, further.map(({ files }) => files)];
  });
  return sha256(JSON.stringify([making, contents]));
}

function pathOf(
  { name, output, shorthand }: Operation,
  { inputs, parameters }: Making,
  wanted?: string,
): string {
  const stem = inputs.length > 0 ? posix.parse(inputs[0].path).name.slice(0, LONGEST_STEM) : '';
  const words = stem ? [stem, name] : [name, parameters[shorthand ?? ''] ?? ''];
  const path = wanted ?? `results/${fitName(words.filter(Boolean).join('-'))}`;
  const extension = `.${materialKinds[output].extensions[0]}`;
  return path.toLowerCase().endsWith(extension) ? path : path + extension;
}

/** What is made of others' work keeps their credit and their terms. */
function creditOf({ name }: Operation, sources: Entry[]): { origin: string; licence: string } {
  const distinct = (texts: string[]) => [...new Set(texts.filter(Boolean))].join('\n');
  const from = sources.length > 0 ? ` from ${sources.map(({ path }) => path).join(', ')}` : '';
  return {
    origin: distinct([`Made by the operation ${name}${from}.`, ...sources.map(({ origin }) => origin)]),
    licence: distinct(sources.map(({ licence }) => licence)),
  };
}
