import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/cli.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const folders = ['packages', 'apps'].flatMap((top) =>
  readdirSync(join(root, top), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${top}/${name}`),
);
const aliases = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).imports;
const architecture = readFileSync(join(root, 'docs/architecture.md'), 'utf8');

/** By the last column of the table of folders. */
function mayImport(folder, other) {
  const [, allowed] = new RegExp(`^\\| \`${folder}\` \\|.*\\|(.*)\\|$`, 'm').exec(architecture);
  const names = allowed.match(/[a-z]+/g) ?? [];
  return other === 'packages/base' || ['all', ...other.split('/')].some((name) => names.includes(name));
}

test('the linter refuses every import that the architecture does not allow', () => {
  const scratch = scratchFolder();
  cpSync(join(root, '.oxlintrc.json'), join(scratch, '.oxlintrc.json'));
  const files = [];
  for (const folder of folders) {
    for (const other of folders.filter((each) => each !== folder && !mayImport(folder, each))) {
      const name = posix.basename(other);
      const relative = `${posix.relative(folder, other)}/index.js`;
      for (const [i, path] of [relative, ...(`#${name}` in aliases ? [`#${name}`] : [])].entries()) {
        files.push(`${folder}/${name}-${i}.ts`);
        mkdirSync(join(scratch, folder), { recursive: true });
        writeFileSync(join(scratch, files.at(-1)), `export * from '${path}';\n`);
      }
    }
  }
  const linter = join(root, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [linter, '--format', 'json'], {
    cwd: scratch,
    encoding: 'utf8',
  });
  const refused = JSON.parse(stdout)
    .diagnostics.filter(({ code }) => code.includes('no-restricted-imports'))
    .map(({ filename }) => filename.replaceAll('\\', '/'));
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => !refused.includes(file))).toEqual([]);
});
