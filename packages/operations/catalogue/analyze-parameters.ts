import { z } from 'zod';
import { InputError } from '#base';
import type { RoomAnalysis } from '#dsp';

/** How the diffuse sound is described, wherever a measurement is analysed. */
export const diffuseParameters = {
  diffuse: z
    .enum(['refined', 'published'])
    .optional()
    .describe('how the diffuse sound is described (default: refined, or published where bands are named)'),
  bands: z.literal([8, 32]).optional().describe('frequency bands of the published description (default: 32)'),
  coherence: z.boolean().default(true).describe('give the diffuse sound the measured interaural coherence'),
};

type Form = Required<Pick<RoomAnalysis, 'diffuse' | 'bands' | 'coherence'>>;

export function diffuseForm({ diffuse, bands, coherence }: Partial<Form> & Pick<Form, 'coherence'>): Form {
  if (diffuse === 'refined' && bands !== undefined)
    throw new InputError(
      'The refined description has bands of its own.',
      'Leave out "bands", or choose the published one.',
    );
  return {
    diffuse: diffuse ?? (bands === undefined ? 'refined' : 'published'),
    bands: bands ?? 32,
    coherence,
  };
}
