import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from '#base';
import { readTable } from '#formats';
import { analyse, analyseVariance, type RatingTable } from '#stats';
import { atLeast, atMost, type Benchmark, row, type Row } from '../benchmark.js';
import { afexAbsence, afexSeconds } from '../peers/afex.js';
import { cpuSeconds, quantile, repeat } from '../support/measures.js';
import { runProgram } from '../support/processes.js';

const COMMAND = fileURLToPath(new URL('../../../bin/auralab.js', import.meta.url));
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** Simulated ratings from 0 to 100. Returns the names of the factors. */
async function writeRatings(path: string, listeners: number, levelCounts: number[]): Promise<string[]> {
  const random = new Random(listeners);
  const factors = levelCounts.map((_, i) => `factor${i + 1}`);
  const conditions = levelCounts.reduce(
    (all, count) =>
      all.flatMap((each) => Array.from({ length: count }, (_, level) => `${each},level${level}`)),
    [''],
  );
  const lines = Array.from({ length: listeners }, (_, i) =>
    conditions.map((each) => `L${i}${each},${random.below(101)}\n`).join(''),
  );
  await writeFile(path, [`participant,${factors.join()},rating\n`, ...lines]);
  return factors;
}

async function tableOf(path: string): Promise<RatingTable> {
  const { header, rows } = await readTable(path);
  const within = header.slice(1, -1);
  const ratings = rows.map(({ cells }) => ({
    participant: cells[0],
    role: 'condition',
    levels: Object.fromEntries(within.map((factor, i) => [factor, cells[i + 1]])),
    rating: Number(cells.at(-1)),
  }));
  return {
    name: 'bench',
    kind: 'other',
    synthetic: true,
    subject: 'participant',
    value: 'rating',
    within,
    rows: ratings,
  };
}

async function secondsOf(run: (table: RatingTable) => unknown, table: RatingTable): Promise<number> {
  const times = await repeat(21, () => {
    const start = cpuSeconds();
    run(table);
    return cpuSeconds() - start;
  });
  return quantile(times, 0.5);
}

async function besideAfex(): Promise<Row[]> {
  const measure = 'ANOVA of binaural-arrays, against afex';
  const path = join(process.env.AURALAB_REFERENCE_DATA ?? '', 'data/ratings/binaural-arrays.csv');
  const absence = existsSync(path) ? await afexAbsence() : 'not measured: set AURALAB_REFERENCE_DATA';
  if (absence) return [row(measure, absence, '')];
  const [table, afex] = [await tableOf(path), await afexSeconds(path)];
  return [
    row(measure, afex / (await secondsOf(analyseVariance, table)), 'x', atLeast(10)),
    row("The whole analysis, against afex's ANOVA", afex / (await secondsOf(analyse, table)), 'x'),
    row('afex on binaural-arrays', afex, 's'),
  ];
}

async function million(folder: string, listeners: number, levelCounts: number[]): Promise<Row[]> {
  const path = join(folder, 'million.csv');
  const within = await writeRatings(path, listeners, levelCounts);
  const command = [COMMAND, 'stats', path, '--within', within.join(), '-o', join(folder, 'results')];
  const { stderr } = await runProgram(process.execPath, ['--import', REPORT_USAGE, ...command]);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(stderr);
  const name = `A million ratings, ${listeners} listeners by ${levelCounts.join(' × ')}`;
  return [
    row(name, (userCPUTime + systemCPUTime) / 1e6, 's', atMost(10)),
    row(`${name}, resident at most`, (maxRSS * 1024) / 1e9, 'GB', atMost(1)),
  ];
}

export const statistics: Benchmark = {
  name: 'statistics',
  isDefault: false,
  async run({ folder }) {
    const path = join(folder, 'five.csv');
    await writeRatings(path, 25, [8, 2, 3, 2, 2]);
    return [
      row(
        'Analysis of 25 listeners by 8 × 2 × 3 × 2 × 2',
        await secondsOf(analyse, await tableOf(path)),
        's',
        atMost(0.2),
      ),
      ...(await besideAfex()),
      ...(await million(folder, 1000, [10, 10, 10])),
      ...(await million(folder, 25_000, [8, 5])),
    ];
  },
};
