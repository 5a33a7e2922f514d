import { z } from 'zod';

export const seed = z.int().default(1).describe('chooses the noise; the same seed gives the same samples');

/** Of a scene, or of one recording of sweeps. */
export const MOST_SOURCES = 256;
