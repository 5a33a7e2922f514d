import { InputError } from '#base';
import { analyse, type AnalysisOptions, analyseTask, type RatingTable } from '#stats';
import type { FollowUp, ReportInput } from '#stats/report';
import { methodNamed, procedureOf, type Study, trialsOf } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { aboutStudy } from './about-study.js';
import { loadConduct } from './conduct.js';
import { loadOverrides } from './overrides.js';

export interface AnalysisRequest {
  followUp?: FollowUp;
  /** Lets the reasons of overrides into the report. */
  freeText?: boolean;
}

/** The one analysis of a study, for the console and the export alike. */
export async function analyseStudy(
  database: Database,
  collected: CollectedRatings,
  { followUp, freeText = false }: AnalysisRequest,
): Promise<ReportInput> {
  const { prepared, simulated, rows, notes } = collected;
  const { study } = prepared;
  const factors = study.factors.map(({ name }) => name);
  const between = factors.filter((name) => name === study.groups?.by);
  checkSubset(study, followUp?.subset ?? {});
  const table = {
    name: study.title,
    kind: methodNamed(study.method).analysis,
    synthetic: simulated,
    subject: 'participant',
    value: 'rating',
    // Nobody has heard every level of a subset's factor, so a score is the mean over the listener's own.
    within: factors.filter((name) => !between.includes(name) && name !== study.subset?.of),
    between,
    rows,
    levelOrder: Object.fromEntries(study.factors.map(({ name, levels }) => [name, levels])),
  };
  const conduct = await loadConduct(database, collected);
  const overrides = (await loadOverrides(database, collected)).map(({ reason, ...override }) =>
    freeText ? { ...override, reason } : override,
  );
  // An override holds for a whole session, which may not have reached this part.
  const optionsFor = (scores: RatingTable): AnalysisOptions => ({
    notes: [...notes, ...subsetNote(study)],
    audibleControls: ratedControls(study, scores),
    overrides: overrides.filter(({ participant }) =>
      scores.rows.some((row) => row.participant === participant),
    ),
  });
  const analysis = analyseTask(table, taskOf(study), (scores) => analyse(scores, optionsFor(scores)));
  return {
    ...analysis,
    options: optionsFor(analysis.table),
    about: aboutStudy({ ...collected, conduct }),
    followUp,
  };
}

/** While a study runs, some of its controls may have no rating yet. */
function ratedControls(study: Study, { rows }: RatingTable): AnalysisOptions['audibleControls'] {
  const rated = Object.entries(procedureOf(study).audibleControls ?? {}).map(
    ([factor, levels]): [string, string[]] => [
      factor,
      levels.filter((level) => rows.some((row) => row.levels[factor] === level)),
    ],
  );
  return rated.length > 0 && rated.every(([, levels]) => levels.length > 0)
    ? [Object.fromEntries(rated)]
    : [];
}

const taskOf = (study: Study) => procedureOf(study).task?.(trialsOf(study));

export function analysedFactors(study: Study): { name: string; levels: string[] }[] {
  const task = taskOf(study);
  const left = [study.subset?.of, task?.kind === 'adaptive' && task.factor];
  return study.factors
    .filter(({ name }) => !left.includes(name))
    .map(({ name, levels }) => ({ name, levels }));
}

function subsetNote({ subset }: Study): string[] {
  if (!subset) return [];
  return [
    `Listeners rated different levels of "${subset.of}". Scores are means over a listener's own, and the screening pools them. ` +
      'To analyse that factor, fit a mixed model to ratings.csv.',
  ];
}

function checkSubset(study: Study, subset: Record<string, string[]>): void {
  for (const [name, kept] of Object.entries(subset)) {
    const levels = analysedFactors(study).find((factor) => factor.name === name)?.levels ?? [];
    const unknown = kept.find((level) => !levels.includes(level));
    if (unknown === undefined) continue;
    throw new InputError(
      `The analysis has no level "${unknown}" of "${name}".`,
      'Choose the subset among its own levels.',
    );
  }
}
