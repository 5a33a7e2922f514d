// Builds everything, or the named steps: `node scripts/build.js kernels node`.
import { buildKernels } from './build-kernels.js';
import { runTool } from './run.js';

const steps = {
  kernels: buildKernels,
  // Generating needs no schema engine; naming any existing file keeps Prisma from downloading one.
  database: () =>
    runTool('prisma', 'prisma', ['generate', '--no-hints'], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    }),
  node: () => runTool('typescript', 'tsc', []),
  client: () => runTool('vite', 'vite', ['build', '--config', 'apps/client/vite.config.js']),
};

const wanted = process.argv.slice(2);
for (const [name, step] of Object.entries(steps))
  if (wanted.length === 0 || wanted.includes(name)) await step();
