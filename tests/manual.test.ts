import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { expect, it } from 'vitest';
import { operations } from '#operations';
import { commands } from '../apps/cli/commands/index.js';
import { methods } from '../packages/study/methods/index.js';
import { root } from '../scripts/run.js';

const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const docs = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const pages = ['README.md', ...docs];
const proseOf = (page: string): string => read(page).replaceAll(/```[^]*?```/g, '');

const anchorsOf = (page: string): string[] =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replaceAll(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it('has no dead link', () => {
  const dead = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(dead).toEqual([]);
});

it('names only source files that exist', () => {
  const missing = pages.flatMap((page) =>
    [...read(page).matchAll(/`((?:apps|packages|scripts|bench|tests|examples|prisma)\/[\w./-]+)`/g)]
      .filter(([, path]) => !existsSync(join(root, path)))
      .map(([, path]) => `${page}: ${path}`),
  );
  expect(missing).toEqual([]);
});

it('lists every page, operation and method', () => {
  const unlisted = (page: string, names: string[]) => names.filter((name) => !read(page).includes(name));
  const quoted = ({ name }: { name: string }) => `\`${name}\``;
  expect(unlisted('README.md', docs)).toEqual([]);
  expect(unlisted('docs/operations.md', operations.map(quoted))).toEqual([]);
  expect(unlisted('docs/methods.md', methods.map(quoted))).toEqual([]);
});

it('shows only commands and flags that exist', () => {
  const program = new Command();
  for (const register of commands) register(program);
  const lines = pages.flatMap((page) => [
    ...read(page)
      .replaceAll('\\\n', '')
      .matchAll(/(?:^|`|npx )auralab ([a-z][a-z-]*)([^`#\n]*)/gm),
  ]);
  expect(lines.length).toBeGreaterThan(50);
  const wrong = lines.filter(([, name, rest]) => {
    const command = program.commands.find((each) => each.name() === name);
    const known = ['--help', ...(command?.options ?? []).flatMap(({ long, short }) => [long, short])];
    return !command || (rest.match(/(?<= )--?[a-z][a-z-]*/g) ?? []).some((flag) => !known.includes(flag));
  });
  expect(wrong.map(([line]) => line)).toEqual([]);
});
