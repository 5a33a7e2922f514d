export { renderReport, type ReportInput } from './report.js';
export { renderFigures } from '../figures/figures-page.js';
