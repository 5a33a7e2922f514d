// Which packages reach a user: those that npm installs with Auralab, and those that the build copies into it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.js';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');
const locked = JSON.parse(read('package-lock.json')).packages;
const needsOf = (entry) => Object.keys({ ...entry.dependencies, ...entry.optionalDependencies });

/** Their package.json states it in a form that the lock file drops. */
const STATED_OTHERWISE = { busboy: 'MIT', jstat: 'MIT', streamsearch: 'MIT', h5wasm: 'NIST-Software' };

/** Tools that leave code of their own in what they build: a module loader, and a standard library. */
const TOOLS_WITH_RUNTIME = ['vite', 'assemblyscript'];

/** As Node finds it: in the nearest `node_modules` from `folder` upwards. */
function resolve(name, folder) {
  const path = `${folder && `${folder}/`}node_modules/${name}`;
  if (path in locked) return path;
  return folder ? resolve(name, folder.slice(0, Math.max(0, folder.lastIndexOf('/node_modules/')))) : null;
}

function withDependencies(names) {
  const paths = new Set(names.map((name) => resolve(name, '')));
  for (const path of paths) for (const name of needsOf(locked[path] ?? {})) paths.add(resolve(name, path));
  return [...paths].filter((path) => path && !path.includes('@types/'));
}

/** The packages that the pages' sources name, and those of the folders that the pages may import. */
function importedByPages() {
  const shared = ['base', 'dsp', 'render', 'stats', 'study', 'playback'].map((name) => `packages/${name}`);
  const sources = ['apps/client', ...shared].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|testing[\\/]/.test(file))
      .map((file) => read(folder, file)),
  );
  const imports = sources.join('\n').matchAll(/(?:from |import[ (])'((?:@[\w.-]+\/)?\w[\w.-]*)['/]/g);
  return [...imports].map(([, name]) => name);
}

function describe(path) {
  const name = path.split('node_modules/').at(-1);
  const licence = STATED_OTHERWISE[name] ?? locked[path].license;
  if (!licence || licence.startsWith('SEE '))
    throw new Error(`${name} names no licence. Read its files, and add it to STATED_OTHERWISE.`);
  return { name, licence, version: locked[path].version, folder: join(root, path) };
}

export const installedPackages = () => withDependencies(needsOf(locked[''])).map(describe);

/** Errs towards too many: the bundler drops what no page uses. */
export const bundledPackages = () =>
  [...withDependencies(importedByPages()), ...TOOLS_WITH_RUNTIME.map((name) => resolve(name, ''))].map(
    describe,
  );

/** A package's own words on its licence, or where it ships none, whom it names. */
export function noticeOf({ folder, licence }) {
  if (!existsSync(folder)) return `Under ${licence}.`;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim());
  if (texts.length > 0) return texts.join('\n\n');
  const { author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `Under ${licence}${author ? `, by ${author.name ?? author}` : ''}. The package ships no text of its licence.`;
}
