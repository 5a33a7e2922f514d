// Writes the migration from the committed schema to the edited one: `npm run migration -- add_notes`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';
import { migrationFrom } from './schema-engine.js';

const name = process.argv[2];
if (!/^\w+$/.test(name ?? '')) {
  console.error('Name the migration in letters and underscores: npm run migration -- add_notes');
  process.exit(2);
}
const committed = spawnSync('git', ['show', 'HEAD:prisma/schema.prisma'], {
  cwd: root,
  encoding: 'utf8',
}).stdout;
const folder = join(
  root,
  'prisma/migrations',
  `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`,
);
const sql = await migrationFrom(committed);
mkdirSync(folder);
writeFileSync(join(folder, 'migration.sql'), sql);
console.log(folder);
