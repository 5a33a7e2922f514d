import { languageOf } from '../languages/index.js';
import { partsOf, type Study } from '../study.js';
import { abchr } from './abchr.js';
import { abx } from './abx.js';
import { adaptive } from './adaptive.js';
import { attributes } from './attributes.js';
import { category } from './category.js';
import type { Method, Procedure } from './method.js';
import { mushra } from './mushra.js';
import { paired } from './paired.js';

export const methods: readonly Method[] = [abchr, mushra, abx, paired, category, attributes, adaptive];

export function methodNamed(name: string): Method {
  const method = methods.find((each) => each.name === name);
  if (!method) throw new Error(`This version has no method "${name}".`);
  return method;
}

/** Of a study with parts, ask for each part. */
export const procedureOf = (study: Study): Procedure =>
  methodNamed(study.method).configure(study.methodSettings, languageOf(study.language));

/** Such as "MUSHRA", or "MUSHRA and ABC/HR" for a study with parts. */
export const methodLabel = (study: Study): string =>
  [...new Set(partsOf(study).map(({ method }) => methodNamed(method).label))].join(' and ');
