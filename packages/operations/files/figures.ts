import { InputError } from '#base';
import { decodeStoredMaterial, encodeStoredMaterial, writeFileAtomically } from '#formats';
import { figuresSchema } from '#stats';
import type { Handler } from './handler.js';

export const figures: Handler<'figures'> = {
  read(path) {
    throw new InputError('Figures are a result, not an input.', 'Name a signal or a dataset.', {
      file: path,
    });
  },
  async write(path, material) {
    if (/\.json$/i.test(path))
      return writeFileAtomically(path, `${JSON.stringify(material.values, null, 2)}\n`);
    const { renderFigures } = await import('#stats/report');
    return writeFileAtomically(path, renderFigures(material));
  },
  encode: encodeStoredMaterial,
  decode: (bytes) => decodeStoredMaterial(bytes, figuresSchema),
  summarise: ({ kind }) => ({ kind, sampleRateHz: 0, length: 0, channels: 0 }),
};
