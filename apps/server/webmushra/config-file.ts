import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { operations } from '#operations';
import { type AudioFile, type ConvertedConfig, convertWebMushra, findAudio } from '#study/webmushra';
import { filesBeside } from '../preparation/study-files.js';

/** As in configs/2024/pilot/test.yaml. */
const LEVELS_UP = 3;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The audio of a config on this computer, as absolute paths. */
export function audioOnDisk(config: string, files: AudioFile[]): string[] {
  const folder = dirname(config);
  // Generated configs sometimes hold this computer's own paths.
  if (files.every(({ path }) => /^([\\/](?![\\/])|[a-z]:[\\/])/i.test(path) && isFile(path)))
    return files.map(({ path }) => resolve(path));
  const { locate } = filesBeside(folder);
  const has = (path: string): boolean => isFile(locate(path));
  return findAudio(files, { has, levelsUp: LEVELS_UP, confined: false }).map((path) => locate(path));
}

/** A config as a study whose paths start at the config's folder. Without `audio`, its files need not exist. */
export function readConfig(text: string, path: string, audio: boolean): ConvertedConfig {
  const locate = (files: AudioFile[]): string[] =>
    audioOnDisk(path, files).map((each) => relative(dirname(path), each).split(sep).join('/'));
  return convertWebMushra(text, path, { operations, locate: audio ? locate : undefined });
}
