export { studyJsonSchema } from './file/json-schema.js';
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
export { methodNamed, procedureOf } from './methods/index.js';
export { type Grades, type Method, type Procedure, refusal } from './methods/method.js';
export type { Page } from './pages/page.js';
export { answerFault, tidyAnswers } from './pages/question.js';
export {
  buttonsOf,
  isTestTrial,
  pageOf,
  type Plan,
  type PlannedTrial,
  planSchema,
  planSession,
  sittingTrials,
  type Step,
  withRepeat,
} from './plan/plan.js';
export * from './protocol/index.js';
export { type Entry, OPEN_REFERENCE, type Study, studySchema, trialCount } from './study.js';
