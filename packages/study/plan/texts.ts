import { partsOf, type Study } from '../study.js';
import { pageOf, type Step } from './steps.js';

/** The Markdown of a step that is no trial. */
export function textOf(study: Study, step: Exclude<Step, { kind: 'trial' }>): string {
  if (step.kind === 'page') return pageOf(study, step)?.text ?? '';
  const { texts, blocks } = partsOf(study)[step.part ?? 0];
  if (step.block !== undefined) return blocks?.instructions?.[step.block] ?? '';
  return texts[step.kind === 'test-start' ? 'testStart' : step.kind];
}

/** How long a step cannot be left. */
export const minimumS = (study: Study, step: Step): number =>
  (step.kind === 'break' ? study.breakMinimumS : pageOf(study, step)?.minimumS) ?? 0;
