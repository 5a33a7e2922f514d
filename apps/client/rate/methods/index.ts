import type { MethodPage } from '#study/protocol';
import { abchr } from './abchr.js';
import { attributes } from './attributes.js';
import { category } from './category.js';
import { choice } from './choice.js';
import type { Method } from './method.js';
import { mushra } from './mushra.js';

const methods = {
  abchr,
  mushra,
  abx: choice,
  paired: choice,
  adaptive: choice,
  category,
  attributes,
} satisfies Record<MethodPage['method'], unknown>;

export const methodOf = (page: MethodPage) => methods[page.method] as Method<MethodPage>;
