import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { z } from 'zod';
import { InputError } from '#base';
import { asArgument, defineCommand, option } from '../command.js';
import { withScratchData } from '../scratch.js';
import { countingLine, warnOfStudy } from '../study-notices.js';
import { studySchemaText } from './schema.js';

const STUDY_FILE = 'study.yaml';

/** Whole or not at all. `copies` has the source of each file, by its path in the folder. */
async function writeStudy(folder: string, source: string, copies: Map<string, string>): Promise<string[]> {
  const { SCHEMA_FILE } = await import('../starter-studies.js');
  const { refuseExisting, writeFolder } = await import('../write-folder.js');
  const paths = [...copies.keys(), STUDY_FILE].map((name) => join(folder, name));
  refuseExisting(paths.toReversed());

  const made: string[] = [];
  try {
    for (const [name, from] of copies) {
      const to = join(folder, name);
      made.push((await mkdir(dirname(to), { recursive: true })) ?? to);
      await copyFile(from, to);
    }
    const study = `# yaml-language-server: $schema=${SCHEMA_FILE}\n${source}`;
    const texts = await writeFolder(folder, { [SCHEMA_FILE]: await studySchemaText(), [STUDY_FILE]: study });
    return [...paths.slice(0, -1), ...texts];
  } catch (error) {
    for (const path of made) await rm(path, { recursive: true, force: true });
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw new InputError(`The study cannot be written (${error.message}).`, 'Name another folder.', {
      file: folder,
    });
  }
}

export const importCommand = defineCommand({
  usage: 'import <config>',
  summary: 'Turn a webMUSHRA config into a study file, with a copy of its audio',
  example: 'auralab import webMUSHRA/configs/codecs.yaml -o codecs',
  options: [
    option('-o, --output <dir>', 'the folder to write'),
    option('--no-audio', "write the study file alone, with the config's own paths"),
  ],
  schema: z.object({ config: z.string(), output: z.string().min(1), audio: z.boolean() }),
  async run({ config, output, audio }) {
    const { prepareStudy, readStudyFile } = await import('../../server/preparation/prepare-study.js');
    const { audioOnDisk } = await import('../../server/webmushra/config-file.js');
    const [{ readText }, { operations }, { trialCount }, { convertWebMushra, sharedFolders }] =
      await Promise.all([
        import('#formats'),
        import('#operations'),
        import('#study'),
        import('#study/webmushra'),
      ]);
    const file = await readStudyFile(config, { audio });
    if (!file.webmushra)
      throw new InputError(
        'This is a study file already.',
        'Use it as it is, with "auralab check" or "auralab serve".',
        { file: config },
      );
    const { warnings } = audio
      ? await withScratchData((folder) => prepareStudy(file, folder, countingLine('Reading the audio')))
      : file;

    const copies = new Map<string, string>();
    const { source } = audio
      ? convertWebMushra(await readText(config), config, {
          operations,
          locate(files) {
            const paths = audioOnDisk(config, files).map((path) => path.split(sep));
            const shared = sharedFolders(paths);
            return paths.map((steps) => {
              const name = ['audio', ...steps.slice(shared)].join('/').replaceAll(':', '');
              copies.set(name, steps.join(sep));
              return name;
            });
          },
        })
      : file;
    const files = await writeStudy(output, source, copies);
    warnOfStudy({ warnings, departures: [] });
    const [study, trials] = [join(output, STUDY_FILE), trialCount(file.study)];
    return {
      json: { study, title: file.study.title, trials, files, leftOut: file.webmushra.leftOut, warnings },
      text: `Wrote ${study}. Trials for each participant: ${trials}. Audio files: ${copies.size}. Next:\n  auralab check ${asArgument(study)}`,
    };
  },
});
