import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/cli.js';
import { audioOnDisk } from '../webmushra/config-file.js';
import { filesBeside } from './study-files.js';

test.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a name in %s finds its file in %s, from a study and from a config', (written, stored) => {
  const folder = join(scratchFolder(), 'Hörtest'.normalize(written));
  mkdirSync(join(folder, 'Räume'.normalize(stored)), { recursive: true });
  writeFileSync(join(folder, 'Räume/Büro.wav'.normalize(stored)), 'it');
  const path = 'Räume\\Büro.wav'.normalize(written);
  expect(readFileSync(filesBeside(folder).locate(path), 'utf8')).toBe('it');
  expect(readFileSync(audioOnDisk(join(folder, 'c.yaml'), [{ path, line: 1 }])[0], 'utf8')).toBe('it');
});
