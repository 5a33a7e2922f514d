import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFolder } from '../../apps/cli/write-folder.js';
import { openPanel, records } from '../../apps/server/results/export/testing/panel.js';
import { scratchFolder } from '../support/cli.js';
import { findTool } from '../support/tools.js';

/** Would end an attribute, an element, a TeX group and an R string, start a formula, and leave a folder. */
const TEXT = `="'><planted/>}\\planted{%");file.create("planted");("\n../&planted;`;
const quoted = (suffix = '') => JSON.stringify(TEXT + suffix);

const METHODS = {
  mushra: '',
  paired: '',
  abx: '',
  attributes: `attributes: { scales: [{ name: width, label: ${quoted()}, low: <planted>, high: '\\planted' }] }`,
};

test.each(Object.keys(METHODS))("users' text stays text in every file of an export: %s", async (method) => {
  const panel = await openPanel(
    () => `title: ${quoted()}
method: ${method}
${METHODS[method]}
factors:
  system: { ${quoted('a')}: secretone.wav, ${quoted('b')}: secrettwo.wav }
  take: [${quoted('c')}, ${quoted('d')}]
reference: secretref.wav
condition: $system
texts: { question: ${quoted()} }
pages:
  about: { questions: { remark: { type: text, label: ${quoted()} }, kind: { type: choice, label: ${quoted()}, options: [${quoted()}, other] } } }
sequence: [trials, about]`,
  );
  for (let i = 0; i < 5; i++)
    await panel.add(({ role }, random) => (role === 'reference' ? 0 : 0.3 + 0.05 * random.normal()), {
      answers: { remark: TEXT, kind: TEXT },
    });
  const files = await panel.exported(1, { freeText: true });
  const ending = (pattern) => Object.entries(files).filter(([name]) => pattern.test(name));
  expect(Object.keys(files).filter((name) => !/^([\w-]+\/)*[\w-]+\.\w+$/.test(name))).toEqual([]);

  for (const [pattern, live] of [
    [/\.html$/, /<planted|&planted/],
    [/\.svg$/, /<planted|&planted/],
    [/\.tex$/, /\\planted|(?<!\\)%"/],
  ]) {
    expect(ending(pattern).some(([, text]) => text.includes('planted'))).toBe(true);
    expect(ending(pattern).flatMap(([name, text]) => (live.test(text) ? name : []))).toEqual([]);
  }
  const cells = ending(/\.csv$/).flatMap(([, text]) =>
    records(text).flatMap((row) => Object.entries(row).flat()),
  );
  expect(cells).toContain(`'${TEXT}`);
  expect(cells.filter((cell) => cell.startsWith('='))).toEqual([]);

  const rscript = findTool('Rscript');
  if (!rscript || method !== 'mushra') return;
  const cwd = scratchFolder();
  await writeFolder(cwd, await panel.exported(1, { followUp: { subset: { take: [`${TEXT}c`] } } }));
  execFileSync(rscript, ['--vanilla', 'follow-up.R'], { cwd, stdio: 'pipe' });
  expect([existsSync(join(cwd, 'r-follow-up')), existsSync(join(cwd, 'planted'))]).toEqual([true, false]);
});
