export { parseBounded } from './file/bounded-yaml.js';
export { settingsSchemas, studyJsonSchema } from './file/json-schema.js';
export { type ParsedStudy, parseStudy } from './file/parse-study.js';
export {
  type FileRecipe,
  inputNameOf,
  type MaterialKind,
  type OperationRecipe,
  type OperationSchema,
  type Recipe,
  recipeKey,
  type SourceRecipe,
  type StimulusRecipe,
} from './file/recipe.js';
export { methodLabel, methodNamed, procedureOf } from './methods/index.js';
export { gradeCount, type Grades, type Method, type Procedure, refusal } from './methods/method.js';
export type { Page } from './pages/page.js';
export { answerFault, tidyAnswers } from './pages/question.js';
export { type Assignment, nextAssignment, trainingCount, trialCount } from './plan/assignment.js';
export { expectedDurationS } from './plan/duration.js';
export { planSession, sittingTrials, withRepeat } from './plan/plan.js';
export {
  buttonsOf,
  isTestTrial,
  pageOf,
  type Plan,
  type PlannedTrial,
  planSchema,
  type Step,
} from './plan/steps.js';
export { minimumS, textOf } from './plan/texts.js';
export { heardTogether, withTrackMoved } from './plan/tracks.js';
export * from './protocol/index.js';
export {
  type Entry,
  ITEM,
  levelIn,
  OPEN_REFERENCE,
  ownsTrial,
  type Part,
  partOf,
  partsOf,
  type Study,
  studySchema,
  trialsOf,
} from './study.js';
export { paddingNotices } from './webmushra/padding.js';
