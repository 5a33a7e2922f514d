import type { FollowUpRequest } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { asJson, buildExport } from '../export-files.js';
import { byPart, followUpOf } from '../parts.js';
import { analyseStudy, type AnalysisRequest } from '../report/analyse-study.js';
import { overviewOf } from './all-parts.js';
import { type Files, fitsWorkbook, workbookOf } from './archives.js';
import { codebookOf, describeParts } from './codebook.js';
import { frozenStudy } from './frozen-study.js';
import { participantSheet } from './participant-sheet.js';
import { answerSheet, loadRespondents } from './questionnaires.js';
import { rScript } from './r-script.js';
import { longSheet, wideSheet } from './rating-sheets.js';
import { csvOf, recordsOf } from './sheet.js';
import { thresholdSheets } from './threshold-sheet.js';
import { trialSheet } from './trial-sheet.js';

const DESCRIPTIONS = {
  'statistics.json': 'The analysis. A null is a value that these data do not define; "notes" says why.',
  'report.html': 'The analysis with plots, in one page. Its parts are also in tables/, plots/ and text/.',
  'analysis.R': 'Repeats the analysis from ratings.csv with base R, leaving out the same listeners.',
  'ratings.xlsx': 'The CSV files as sheets, but for any that has more rows or columns than Excel takes.',
  'ratings.json': 'The CSV files under "tables", each a list of objects. An empty cell is null.',
  'study.json':
    'The study as it was run: its settings and trials, the gain of each stimulus, and under "materials" the ' +
    'SHA-256 of each file and the parameters and seed of each operation.',
  'study.yaml': 'The study file, without its comments. Paths of the computer are cut to ".../name".',
};

/** Every file of an export, by name. Each part of a study gets a folder with all of them. */
export async function wholeExport(
  database: Database,
  collected: CollectedRatings,
  { freeText = false, followUp = {} }: { freeText?: boolean; followUp?: FollowUpRequest } = {},
): Promise<Files> {
  const files: Files = {};
  const frozen = asJson(frozenStudy(collected.prepared));
  for (const [part, own] of byPart(collected)) {
    const request = { freeText, followUp: followUpOf(followUp, part) };
    for (const [name, content] of Object.entries(await filesOf(database, own, frozen, request)))
      files[part ? `${part}/${name}` : name] = content;
  }
  return collected.prepared.study.parts ? { ...overviewOf(collected, files), ...files } : files;
}

async function filesOf(
  database: Database,
  collected: CollectedRatings,
  frozen: string,
  { freeText, followUp }: Required<AnalysisRequest>,
): Promise<Files> {
  const people = await loadRespondents(database, collected);
  const trials = await trialSheet(database, collected);
  const {
    files: analysis,
    statistics,
    followUp: further,
  } = buildExport(await analyseStudy(database, collected, { freeText, followUp }));
  const scripts = further ? { 'follow-up.R': rScript(further, 'r-follow-up', statistics) } : {};
  const data = [
    longSheet(collected),
    wideSheet(collected),
    ...thresholdSheets(collected, statistics),
    trials,
    participantSheet(collected, people, statistics),
    answerSheet(collected, people, freeText),
  ];
  const sheets = [
    ...data,
    codebookOf(data, { ...DESCRIPTIONS, ...describeParts({ ...analysis, ...scripts }) }),
  ];
  const tables = Object.fromEntries(sheets.map((sheet) => [sheet.name, recordsOf(sheet)]));
  const described: Record<keyof typeof DESCRIPTIONS, Files[string]> = {
    ...analysis,
    ...scripts,
    'analysis.R': rScript(statistics),
    'ratings.xlsx': await workbookOf(sheets.filter(fitsWorkbook)),
    'ratings.json': asJson({ format: 1, title: collected.prepared.study.title, tables }, 0),
    'study.json': frozen,
    'study.yaml': collected.source,
  };
  return { ...Object.fromEntries(sheets.map((sheet) => [`${sheet.name}.csv`, csvOf(sheet)])), ...described };
}
