import { join, resolve } from 'node:path';
import { describe } from 'vitest';

const root = process.env.AURALAB_REFERENCE_DATA;

/** A path under the reference data's `data` folder, which is other people's work and not part of the project. */
export const referenceData = (...parts) => join(resolve(root ?? '.'), 'data', ...parts);

/** Skipped when AURALAB_REFERENCE_DATA is unset. Once it is set, a missing file fails. */
export const describeWithReferenceData = root ? describe : describe.skip;
