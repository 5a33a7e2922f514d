import { resampleSet, responseLength } from '#dsp';
import { decodeStoredSet, encodeStoredSet, filesOfSet, readBrirSet, writeBrirSet } from '#formats';
import type { Handler } from './handler.js';

export const dataset: Handler<'dataset'> = {
  read: readBrirSet,
  files: filesOfSet,
  async write(path, set, warn) {
    await writeBrirSet(path, set, { warn });
    if (set.simulated && /\.wav$/i.test(path))
      warn(
        `${path}: A WAV file cannot say that its room is simulated, so a report will not either. Write SOFA to keep that.`,
      );
  },
  encode: encodeStoredSet,
  decode: decodeStoredSet,
  resample: resampleSet,
  summarise: (set) => ({
    kind: set.kind,
    simulated: set.simulated,
    sampleRateHz: set.sampleRateHz,
    length: responseLength(set),
    ownLength: set.own[0][0].length,
    channels: 2,
    measurements: set.orientations.length,
  }),
};
