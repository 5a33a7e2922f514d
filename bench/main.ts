// npm run bench -- [NAME [AMOUNT]]...
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import type { Benchmark } from './benchmark.js';
import { benchmarks } from './benchmarks/index.js';
import { formatTable } from './table.js';

interface Choice {
  benchmark: Benchmark;
  amount?: number;
}

const cleanUps: (() => unknown)[] = [];

function choose(words: string[]): Choice[] {
  if (words.length === 0)
    return benchmarks.filter((each) => each.isDefault).map((benchmark) => ({ benchmark }));
  const choices: Choice[] = [];
  for (const word of words) {
    const benchmark = benchmarks.find(({ name }) => name === word);
    const last = choices.at(-1);
    if (benchmark) choices.push({ benchmark });
    else if (last && Number(word) > 0) last.amount = Number(word);
    else {
      const names = benchmarks.map(({ name }) => name).join(', ');
      console.error(`There is no benchmark "${word}". Choose from ${names}.`);
      process.exit(2);
    }
  }
  return choices;
}

async function cleanUp(): Promise<void> {
  for (let action = cleanUps.pop(); action; action = cleanUps.pop())
    await Promise.resolve().then(action).catch(console.error);
}

async function run({ benchmark, amount }: Choice): Promise<void> {
  console.log(`\n### ${benchmark.name}\n`);
  const folder = mkdtempSync(join(tmpdir(), 'auralab-bench-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  try {
    const rows = await benchmark.run({ folder, defer: (action) => cleanUps.push(action) }, amount);
    console.log(formatTable(rows));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await cleanUp();
}

const choices = choose(process.argv.slice(2));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp().then(() => process.exit(1)));
console.log(
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `${type()}, Node ${process.versions.node}; load average ${loadavg()[0].toFixed(1)} at the start.`,
);
for (const choice of choices) await run(choice);
