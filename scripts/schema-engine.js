// Prisma's schema engine as WebAssembly. The native one is a separate download, which a build must not need.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { root } from './run.js';

const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
const module = new WebAssembly.Module(readFileSync(join(folder, 'schema_engine_bg.wasm')));
const { exports } = new WebAssembly.Instance(module, { './schema_engine_bg.js': bindings });
bindings.__wbg_set_wasm(exports);
exports.__wbindgen_start();

export const currentSchema = () => readFileSync(join(root, 'prisma/schema.prisma'), 'utf8');
const filters = { externalTables: [], externalEnums: [] };
const filesOf = (content) => [{ path: 'schema.prisma', content }];

function engineFor(url) {
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaLibSql({ url }));
  return bindings.SchemaEngine.new({ datamodels: [['schema.prisma', currentSchema()]] }, () => {}, adapter);
}

/** The SQL that leads from the schema text `before` (or from nothing) to the current schema. */
export async function migrationFrom(before) {
  const side = (content) =>
    content ? { tag: 'schemaDatamodel', files: filesOf(content) } : { tag: 'empty' };
  const engine = await engineFor(':memory:');
  const result = await engine.diff({
    from: side(before),
    to: side(currentSchema()),
    script: true,
    exitCode: true,
    filters,
  });
  return result.stdout;
}

/** How many steps the scratch database at `url` lacks to match the current schema. It applies them. */
export async function driftSteps(url) {
  const engine = await engineFor(url);
  return (await engine.schemaPush({ force: true, schema: { files: filesOf(currentSchema()) }, filters }))
    .executedSteps;
}
