import type { Study } from '../study.js';
import { abchr } from './abchr.js';
import type { Method, Procedure } from './method.js';
import { mushra } from './mushra.js';

export const methods: readonly Method[] = [abchr, mushra];

export function methodNamed(name: string): Method {
  const method = methods.find((each) => each.name === name);
  if (!method) throw new Error(`This version has no method "${name}".`);
  return method;
}

export const procedureOf = (study: Study): Procedure =>
  methodNamed(study.method).configure(study.methodSettings);
