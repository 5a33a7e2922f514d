import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The installed package's folder, whether this module runs from its source or from `dist`. */
export const packageRoot = dirname(createRequire(import.meta.url).resolve('#package.json'));
