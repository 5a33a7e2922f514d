import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { compiledParts } from '../scripts/licences/compiled-parts.js';
import { bundledNotices, licencePage } from '../scripts/licences/documents.js';
import { installedPackages } from '../scripts/licences/packages.js';
import { root } from '../scripts/run.js';

const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));
const manifest = JSON.parse(read('package.json'));

describe('the package', () => {
  it('names each file that the compiler does not carry into dist', () => {
    const uncompiled = ['apps', 'packages']
      .flatMap((folder) => filesIn(join(root, folder)).map((path) => `${folder}/${path}`))
      .filter((path) => /\/[^./]+\.[\w.]+$/.test(path))
      .filter((path) => !/\.ts$|^apps\/client\/|\/(testing|generated|node_modules)\//.test(path));
    expect(uncompiled).toContain('apps/server/results/export/analysis.R');
    expect(manifest.files).toEqual(expect.arrayContaining(uncompiled));
  });

  it('has only scripts that cmd.exe reads as a POSIX shell does', () => {
    for (const script of Object.values<string>(manifest.scripts))
      for (const command of script.split(' && '))
        expect(command).toMatch(/^(node|vitest|oxlint|prettier|tsc)( [\w./-]+)*$/);
  });
});

describe('licences', () => {
  it('are listed as `npm run licences` would list them', () => {
    expect(read('docs/licences.md')).toBe(licencePage());
  });

  it('are listed for every package that has a binary file', () => {
    const carriers = installedPackages()
      .filter(({ folder }) => existsSync(folder))
      .filter(({ folder }) => filesIn(folder).some((path) => /\.(node|wasm|dll|dylib|so)$/.test(path)))
      .map(({ name }) => (name.startsWith('@libsql/') ? 'libsql' : name));
    expect(carriers).toContain('libsql');
    expect(compiledParts.map(({ carrier }) => carrier)).toEqual(expect.arrayContaining(carriers));
  });

  it('go with the pages, which hold no copyleft code', () => {
    const notices = bundledNotices();
    for (const name of ['react', '@radix-ui/themes', 'socket.io-client', 'zod'])
      expect(notices).toContain(read(`node_modules/${name}/LICENSE`).trim());
    expect(notices).not.toContain('GENERAL PUBLIC LICENSE');
  });
});

it.each([
  [200, 0],
  [503, 1],
])('the health check takes the status %d for the exit code %d', async (status, code) => {
  const server = createServer(({ url }, answer) =>
    answer.writeHead(url === '/api/health' ? status : 404).end(),
  );
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const check = execFile(process.execPath, [join(root, 'bin/health-check.js'), String(port)]);
  expect((await once(check, 'exit'))[0]).toBe(code);
});
