import { mkdir, readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { decodeText } from '#formats';
import { operations } from '#operations';
import { type ConfigReading, fitName, paddingNotices, type StimulusRecipe, trialCount } from '#study';
import { convertWebMushra, findAudio, sharedFolders } from '#study/webmushra';
import type { TaskContext } from '../jobs/messages.js';
import { freePath } from '../library/paths.js';
import { examine } from '../library/tasks/examine.js';

interface Uploaded {
  /** Within the chosen folder. */
  path: string;
  location: string;
}

/** A config can name only what is among `paths`. `rename` gives those files their names in the study. */
async function convertAmong(config: Uploaded, paths: string[], rename = (used: string[]) => used) {
  const warnings: string[] = [];
  const text = decodeText(await readFile(config.location), { warn: (message) => warnings.push(message) });
  const given = new Map(paths.map((path) => [path.normalize(), path]));
  const among = (path: string) => given.get(posix.join(posix.dirname(config.path), path).normalize());
  const surroundings = {
    has: (path: string) => among(path) !== undefined,
    levelsUp: config.path.split('/').length - 1,
    confined: true,
  };
  let used: string[] = [];
  const converted = convertWebMushra(text, posix.basename(config.path), {
    operations,
    locate(files) {
      const found = findAudio(files, surroundings).map((path) => among(path) ?? path);
      used = [...new Set(found)];
      const names = new Map(rename(used).map((name, i) => [used[i], name]));
      return found.map((path) => names.get(path) ?? path);
    },
  });
  return { ...converted, notices: [...converted.notices, ...warnings], used };
}

export async function readConfig(input: { config: Uploaded; paths: string[] }): Promise<ConfigReading> {
  const { study, used, notices, leftOut } = await convertAmong(input.config, input.paths);
  return { title: study.title, trials: trialCount(study), paths: used, notices, leftOut };
}

/** An anchor is as long as its reference. */
function fileOf({ sources: [{ signal }] }: StimulusRecipe): string {
  const read = 'file' in signal ? signal : signal.inputs.signal;
  return 'file' in read ? read.file : '';
}

/** Reads a config's audio as entries of the library's folder `name`, and writes the study that plays them. */
export async function importConfig(
  { config, files, name }: { config: Uploaded; files: Uploaded[]; name: string },
  context: TaskContext,
) {
  const libraryPaths: string[] = [];
  const paths = files.map(({ path }) => path);
  const { study, stimuli, source, used } = await convertAmong(config, paths, (all) => {
    const steps = all.map((path) => path.split('/'));
    const shared = sharedFolders(steps);
    for (const each of steps)
      libraryPaths.push(freePath([name, ...each.slice(shared).map(fitName)].join('/'), libraryPaths));
    return libraryPaths;
  });

  const entries = [];
  const durationsS = new Map<string, number>();
  for (const [i, path] of libraryPaths.entries()) {
    context.progress(i / libraryPaths.length);
    const [file, folder] = [paths.indexOf(used[i]), join(context.folder, String(i))];
    const entry = { path, kind: 'signal', options: {}, isFolder: false };
    const placed = {
      ...entry,
      id: '',
      files: [{ name: posix.basename(path), location: files[file].location }],
    };
    await mkdir(folder);
    const found = await examine({ entry: placed, library: [] }, { ...context, folder });
    if (found.facts) durationsS.set(path, found.facts.length / found.facts.sampleRateHz);
    entries.push({ file, ...entry, ...found });
  }
  const padding = paddingNotices(
    study,
    stimuli.map((stimulus) => durationsS.get(fileOf(stimulus)) ?? 0),
  );
  return {
    source,
    entries,
    warnings: [
      ...padding,
      ...entries.flatMap(({ path, warnings }) => warnings.map((each) => `${path}: ${each}`)),
    ],
  };
}
