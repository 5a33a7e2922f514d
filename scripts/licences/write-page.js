import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.js';
import { licencePage } from './documents.js';

writeFileSync(join(root, 'docs/licences.md'), licencePage());
