import { sum } from '../inference/summary.js';
import type { Statistics } from '../statistics.js';
import { CONDITION, distinct, groupBy, type RatingRow, type RatingTable } from '../table.js';
import { counted, listed } from '../wording.js';
import { analyseAbx } from './abx.js';
import { analyseAdaptive, type TrackResult, tracksOf } from './adaptive.js';
import { analysePaired } from './paired.js';
import { analyseScale, tableByScale } from './scales.js';
import type { AdaptiveTask, RatingScale, Task, TaskRow } from './task.js';

type TaskTable = Omit<RatingTable, 'rows'> & { rows: TaskRow[] };
type Analyse = (table: RatingTable) => Statistics;

export interface TaskAnalysis {
  /** The scores that the usual analysis was run on. */
  table: RatingTable;
  statistics: Statistics;
  /** One for each of several scales. `table` is the first. */
  scaleTables?: RatingTable[];
}

/** Turns answers into scores, has `analyse` run the usual analysis on them, and adds the task's own. */
export function analyseTask(answers: TaskTable, task: Task | undefined, analyse: Analyse): TaskAnalysis {
  if (!task) return { table: answers, statistics: analyse(answers) };
  if (task.kind === 'scales') return onScales(answers, task.scales, analyse);
  const table = task.kind === 'adaptive' ? thresholdTable(answers, task) : shareTable(answers, task.kind);
  const statistics = analyse(table);
  const analysed = new Set(statistics.listeners.analysed);
  if (task.kind === 'abx')
    return { table, statistics: { ...statistics, abx: analyseAbx(answers.rows, analysed) } };
  if (task.kind === 'paired') {
    const rows = answers.rows.filter(({ participant }) => analysed.has(participant));
    return { table, statistics: { ...statistics, paired: analysePaired(rows, task.sharedFactors) } };
  }
  const adaptive = analyseAdaptive(answers.rows, task, analysed);
  return {
    table,
    statistics: { ...statistics, adaptive, notes: [...statistics.notes, ...trackNotes(adaptive.tracks)] },
  };
}

function shareTable(answers: TaskTable, kind: 'abx' | 'paired'): RatingTable {
  const conditions = answers.rows.filter(({ role }) => role === CONDITION);
  const cells = groupBy(conditions, ({ participant, levels }) => JSON.stringify([participant, levels]));
  const rows = [...cells.values()].map((own): RatingRow => {
    const [{ participant, role, levels }] = own;
    return { participant, role, levels, rating: sum(own.map(({ rating }) => rating)) / own.length };
  });
  return { ...answers, value: kind === 'abx' ? 'share correct' : 'share of pairs won', rows };
}

function thresholdTable(answers: TaskTable, task: AdaptiveTask): RatingTable {
  return {
    ...answers,
    value: task.mean === 'geometric' ? 'log10 threshold' : 'threshold',
    within: answers.within.filter((factor) => factor !== task.factor),
    rows: tracksOf(answers.rows, task).map(({ participant, levels, score }) => ({
      participant,
      role: CONDITION,
      levels,
      rating: score ?? NaN,
    })),
  };
}

function trackNotes(tracks: TrackResult[]): string[] {
  const note = (those: TrackResult[], what: string): string[] => {
    const names = listed(distinct(those.map(({ participant }) => participant)), 10);
    return those.length > 0 ? [`${counted(those.length, 'track')} of ${names} ${what}`] : [];
  };
  return [
    ...note(
      tracks.filter(({ score }) => score === null),
      'had too few reversals for a threshold.',
    ),
    ...note(
      tracks.filter(({ score, complete }) => score !== null && !complete),
      'stopped before the last reversal. The threshold rests on those that there are.',
    ),
    ...note(
      tracks.filter(({ atLimit }) => atLimit),
      'ran against an end of the range of levels. The true threshold may lie beyond it; a wider range would tell.',
    ),
  ];
}

function onScales(answers: RatingTable, scales: RatingScale[], analyse: Analyse): TaskAnalysis {
  const tables = tableByScale(answers, scales);
  const analyses = tables.map((table) => analyse(table));
  const several = scales.length > 1;
  const own = scales.map((scale, i) => ({
    ...analyseScale(scale, tables[i], analyses[i]),
    statistics: several ? analyses[i] : null,
  }));
  return {
    table: tables[0],
    statistics: {
      ...analyses[0],
      scales: own,
      notes: several ? notesOf(scales, analyses) : analyses[0].notes,
    },
    ...(several && { scaleTables: tables }),
  };
}

/** Those that all scales have, then each scale's own. */
function notesOf(scales: RatingScale[], analyses: Statistics[]): string[] {
  const shared = analyses[0].notes.filter((note) => analyses.every(({ notes }) => notes.includes(note)));
  const own = analyses.flatMap(({ notes }, i) =>
    notes.filter((note) => !shared.includes(note)).map((note) => `Scale "${scales[i].name}": ${note}`),
  );
  return [
    ...shared,
    ...own,
    `In statistics.json, "scales" has every scale; the keys beside it are of "${scales[0].name}".`,
  ];
}
