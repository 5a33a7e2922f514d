export { analyse, type AnalysisOptions } from './analyse.js';
export type { Statistics } from './statistics.js';
export type { RatingRow, RatingTable } from './table.js';
