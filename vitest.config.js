import { defineConfig } from 'vitest/config';
import { sourceAliases } from './scripts/source-aliases.js';

const exclude = ['**/node_modules/**', 'dist/**'];
const shared = { testTimeout: 240_000, hookTimeout: 120_000 };

/** Where everything is installed, a skipped test means that something has gone missing. */
const skipsFail = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const { fullName } of skipped) console.error(`Skipped: ${fullName}`);
    if (skipped.length > 0) process.exitCode = 1;
  },
};
const complete = process.env.CI === 'true' && process.env.AURALAB_REFERENCE_DATA;

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    reporters: complete ? ['default', skipsFail] : ['default'],
    projects: [
      // Files share a process, since loading the packages anew for each takes a tenth of the run.
      {
        extends: true,
        test: { ...shared, name: 'main', isolate: false, exclude: [...exclude, '**/*.sound.test.ts'] },
      },
      // A virtual sound device runs in real time, so these files get the machine to themselves.
      {
        extends: true,
        test: {
          ...shared,
          name: 'sound',
          include: ['**/*.sound.test.ts'],
          exclude,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
