import { languageOf } from '../languages/index.js';
import { partsOf, type Study } from '../study.js';
import { pageOf, type Step } from './steps.js';

/**
 * The Markdown of a step that is no trial. The default consent speaks of a tablet and an experimenter, and enters the
 * study's id, so it is exchanged here for a session that plays in the listener's own page.
 */
export function textOf(study: Study, step: Exclude<Step, { kind: 'trial' }>, playsInPage = false): string {
  if (step.kind === 'page') return pageOf(study, step)?.text ?? '';
  const { texts, blocks } = partsOf(study)[step.part ?? 0];
  const words = languageOf(study.language);
  if (step.kind === 'consent' && playsInPage && texts.consent === words.texts.consent)
    return words.remote.consent;
  if (step.block !== undefined) return blocks?.instructions?.[step.block] ?? '';
  return texts[step.kind === 'test-start' ? 'testStart' : step.kind];
}

/** How long a step cannot be left. */
export const minimumS = (study: Study, step: Step): number =>
  (step.kind === 'break' ? study.breakMinimumS : pageOf(study, step)?.minimumS) ?? 0;
