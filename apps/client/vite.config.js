import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { bundledNotices } from '../../scripts/licences/documents.js';
import { sourceAliases } from '../../scripts/source-aliases.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The minifier drops the comments in which libraries state their licences. */
const notices = {
  name: 'notices',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'assets/licences.txt', source: bundledNotices() });
  },
};

export default defineConfig({
  root: here('.'),
  plugins: [react(), notices],
  resolve: { alias: sourceAliases },
  logLevel: 'warn',
  // A worklet's script is always a module.
  worker: { format: 'es' },
  build: {
    outDir: here('../../dist/client'),
    emptyOutDir: true,
    // Laboratories keep their tablets for many years.
    target: ['safari15', 'chrome100', 'firefox100'],
    // The content security policy need not allow data: addresses.
    assetsInlineLimit: 0,
    rolldownOptions: { input: [here('index.html'), here('rate.html'), here('station.html')] },
  },
});
