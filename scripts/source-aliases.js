import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const { imports } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

/** Points each `#name` import at its TypeScript source, for Vite and vitest. Node itself runs `dist`. */
export const sourceAliases = Object.entries(imports)
  .filter(([, target]) => target.startsWith('./dist/') && target.endsWith('.js'))
  .map(([name, target]) => ({
    find: new RegExp(`^${name}$`),
    replacement: fileURLToPath(new URL(target.replace('./dist/', '').replace(/\.js$/, '.ts'), root)),
  }));
