import { defineConfig } from 'vitest/config';
import { sourceAliases } from './scripts/source-aliases.js';

const exclude = ['**/node_modules/**', 'dist/**'];
const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      { extends: true, test: { ...shared, name: 'main', exclude: [...exclude, '**/*.sound.test.ts'] } },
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
