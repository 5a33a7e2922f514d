import { stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { hashOfFile } from '#formats';
import { findOperation, type Material, runOperation } from '#operations';
import { handlerOf } from '#operations/files';
import type { Figures } from '#stats';
import type { EntryFile, EntryFindings, Making } from '#study';
import type { TaskContext } from '../../jobs/messages.js';
import type { PlacedEntry } from '../entry.js';
import { LibraryFiles } from './library-files.js';
import { overviewOf } from './overview.js';
import { writePages, type WrittenPages } from './pages.js';

/** The rest of the progress bar is for writing and drawing the result. */
const COMPUTING_SHARE = 0.85;

/** Runs an operation on entries, and writes its result as the file that its command would write. */
export async function operate(
  { making, name, library }: { making: Making; name: string; library: PlacedEntry[] },
  { folder, progress }: TaskContext,
): Promise<EntryFindings & WrittenPages & { files: EntryFile[] }> {
  const operation = findOperation(making.operation);
  if (!operation) throw new Error(`The catalogue has no operation "${making.operation}".`);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const files = new LibraryFiles(library);
  const inputs: Record<string, Material[]> = {};
  for (const input of making.inputs) {
    const { kind, takesMono } = operation.inputs[input.name];
    (inputs[input.name] ??= []).push(await files.read(input.path, kind, { takesMono, warn }));
  }
  let report: Figures | undefined;
  const result = runOperation(operation, inputs, making.parameters, {
    sampleRateHz: making.sampleRateHz,
    warn,
    progress: (share) => progress(COMPUTING_SHARE * share),
    report: (figures) => void (report = figures),
  });

  const handler = handlerOf(operation.output);
  const location = join(folder, `result${extname(name)}`);
  await handler.write?.(location, result, warn);
  const sha256 = await hashOfFile(location);
  const isFigures = 'tables' in result;
  const { pages, loose } = await writePages(
    folder,
    isFigures ? { report: result } : { overview: overviewOf(result), report },
  );
  return {
    files: [{ name, sha256, bytes: (await stat(location)).size }],
    facts: isFigures ? null : handler.summarise(result),
    warnings: [...new Set(warnings)],
    cues: null,
    pages,
    loose: [{ sha256, location }, ...loose],
  };
}
