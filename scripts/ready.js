// Installs and builds what is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './run.js';

function sourcesIn(path) {
  return readdirSync(join(root, path), { withFileTypes: true })
    .filter(({ name }) => name !== 'generated' && name !== 'node_modules' && !name.endsWith('.test.ts'))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(path, entry.name)) : [join(path, entry.name)]));
}

function whenChanged(paths, stampPath, action) {
  const hash = createHash('sha256');
  for (const path of paths.toSorted()) hash.update(path).update(readFileSync(join(root, path)));
  const digest = hash.digest('hex');
  const stamp = join(root, stampPath);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  action();
  writeFileSync(stamp, digest);
}

// npm's own `prepare` step passes --installed: on `npm install`, on `npm pack`, and when installing from a git URL.
const installed = process.argv.includes('--installed');
if (installed && (process.env.AURALAB_SKIP_BUILD || !existsSync(join(root, 'node_modules/typescript'))))
  process.exit(0);

whenChanged(['package-lock.json'], 'node_modules/.auralab-installed', () => {
  if (installed) return;
  if (!process.env.npm_execpath) {
    console.error('Run this through npm: `npm start` or `npm test`.');
    process.exit(2);
  }
  console.error('Installing dependencies...');
  runNode([process.env.npm_execpath, 'ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'], {
    AURALAB_SKIP_BUILD: '1',
  });
});

const sources = ['packages', 'apps', 'prisma', 'scripts', 'bench', 'tests/support']
  .filter((folder) => existsSync(join(root, folder)))
  .flatMap(sourcesIn);
whenChanged([...sources, 'package-lock.json', 'tsconfig.json'], 'dist/.built', () => {
  console.error('Building...');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  runNode(['scripts/build.js']);
});
