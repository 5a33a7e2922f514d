export type { About, Override } from './about.js';
export type { FollowUp } from './follow-up/follow-up.js';
export { buildReport, renderReport, type Report, type ReportInput } from './report.js';
export { renderFigures } from '../figures/figures-page.js';
export type { HeadMovement } from './sections/head-movement.js';
