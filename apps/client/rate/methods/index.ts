import type { MethodPage } from '#study/protocol';
import { abchr } from './abchr.js';
import type { Method } from './method.js';
import { mushra } from './mushra.js';

const methods: { [Page in MethodPage as Page['method']]: Method<Page> } = { abchr, mushra };

export const methodOf = (page: MethodPage) => methods[page.method] as Method<MethodPage>;
