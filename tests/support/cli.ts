import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const auralabPath = fileURLToPath(new URL('../../bin/auralab.js', import.meta.url));

/** Runs the built command as a user would. Resolves to `{ code, stdout, stderr }`. */
export function auralab(args, options = {}) {
  return new Promise((done) => {
    execFile(
      process.execPath,
      [auralabPath, ...args],
      { maxBuffer: 2 ** 28, ...options },
      (error, stdout, stderr) => done({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'auralab-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts `serve` on a free port until the test ends. Resolves to its JSON greeting, and the process as `child`. */
export async function serve(args, env = process.env) {
  const child = spawn(process.execPath, [auralabPath, 'serve', '--port', '0', '--json', ...args], { env });
  onTestFinished(async () => void (child.kill() && (await once(child, 'exit'))));
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.once('exit', (code) => reject(new Error(`serve ended with ${code}: ${stderr}`)));
    child.stdout.on('data', (text) => {
      stdout += text;
      if (stdout.endsWith('\n}\n')) resolve({ ...JSON.parse(stdout), child });
    });
  });
}
