export type { About } from './about.js';
export { buildReport, renderReport, type Report, type ReportInput } from './report.js';
export { renderFigures } from '../figures/figures-page.js';
export type { HeadMovement } from './sections/head-movement.js';
