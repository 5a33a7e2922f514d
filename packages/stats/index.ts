export { analyse, type AnalysisOptions } from './analyse.js';
export type { Statistics } from './statistics.js';
export type { RatingRow, RatingTable } from './table.js';
export { type FigurePlot, type Figures, figuresSchema, type FigureTable } from './figures/figures.js';
export { figuresText } from './figures/figures-text.js';
export { fixed } from './report/format.js';
export { counted, listed } from './wording.js';
