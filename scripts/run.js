import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../', import.meta.url));

/** Runs a script with this Node, without a shell, and ends the process if it fails. */
export function runNode(args, env = {}) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, SCARF_ANALYTICS: 'false', CHECKPOINT_DISABLE: '1', ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the command `name` of an installed package. */
export function runTool(packageName, name, args, env) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  runNode([join(folder, typeof bin === 'string' ? bin : bin[name]), ...args], env);
}
