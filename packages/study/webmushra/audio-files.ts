import { fault } from '../file/located.js';
import { someOf } from './notices.js';

/** A path as the config writes it. */
export interface AudioFile {
  path: string;
  line: number;
}

export interface Surroundings {
  /** Whether there is a file at a path that is relative to the config's folder. */
  has(path: string): boolean;
  /** How many folders above the config's may be its web root. */
  levelsUp: number;
  /** Refuses paths that lead above those. */
  confined: boolean;
}

const ADDRESS = /^([a-z][a-z0-9+.-]+:|\/\/)/i;

function stepsOf({ path, line }: AudioFile): string[] {
  if (ADDRESS.test(path))
    throw fault(
      { line },
      `"${path}" is an address, and Auralab fetches nothing.`,
      'Save the file beside the others, and give its path.',
    );
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/).filter((each) => each !== '' && each !== '.')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else steps.push(step);
  }
  return steps;
}

/** A browser reads "%20" as a blank. An escaped slash or dot stays as it is, and so leads nowhere. */
function decoded(path: string): string {
  try {
    return /%(2e|2f|5c|00)/i.test(path) ? path : decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** How many folders all paths begin with. */
export function sharedFolders(paths: string[][]): number {
  let count = 0;
  while (
    paths.length > 0 &&
    paths.every((steps) => count < steps.length - 1 && steps[count] === paths[0][count])
  )
    count++;
  return count;
}

/**
 * Each file's path, relative to the config's folder. A config's paths start at the web root, which is that folder or one
 * above it; the audio may also have been copied without its outer folders. One reading must fit all files: finding
 * each by its name alone could swap two conditions.
 */
export function findAudio(files: AudioFile[], { has, levelsUp, confined }: Surroundings): string[] {
  const paths = files.map(stepsOf);
  const outside = confined && files.find((_, i) => paths[i][0] === '..');
  if (outside)
    throw fault(
      outside,
      `"${outside.path}" leads out of the config's folder.`,
      'Put the file into that folder, and give its path there.',
    );

  const readings: (string | undefined)[][] = [];
  // webMUSHRA keeps its configs in a folder of the web root, so the folder above is the likeliest.
  const ups = [1, 0, ...Array.from({ length: levelsUp }, (_, i) => i + 2)].filter((up) => up <= levelsUp);
  for (let dropped = 0; dropped <= sharedFolders(paths); dropped++) {
    for (const up of dropped === 0 ? ups : [0, 1].filter((each) => each <= levelsUp)) {
      const reading = paths.map((steps) => {
        const path = '../'.repeat(up) + steps.slice(dropped).join('/');
        return [path, decoded(path)].find(has);
      });
      if (reading.every((path) => path !== undefined)) return reading;
      readings.push(reading);
    }
  }
  const missing = readings
    .map((reading) => files.filter((_, i) => reading[i] === undefined))
    .reduce((fewest, each) => (each.length < fewest.length ? each : fewest));
  const names = [...new Set(missing.map(({ path }) => path))];
  throw fault(
    missing[0],
    `Audio is missing: ${someOf(names)}.`,
    'Paths start at the webMUSHRA folder, which must hold the config too.',
  );
}
