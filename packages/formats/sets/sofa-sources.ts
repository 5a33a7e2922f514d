import { type BrirSet, responseAt } from '#dsp';
import { CARTESIAN, firValues, writeSofa } from '../sofa/write-sofa.js';
import { setToSofa } from './sofa-set.js';

/** One SOFA file for sets of the same orientations and length, an emitter for each. Several make it GeneralFIRE. */
export function writeBrirSets(path: string, sets: BrirSet[]): Promise<void> {
  const single = setToSofa(sets[0]);
  if (sets.length === 1) return writeSofa(path, single);
  const measurements = sets[0].orientations.map((_, m) =>
    [0, 1].flatMap((ear) => sets.map((set) => responseAt(set, m)[ear])),
  );
  return writeSofa(path, {
    attributes: {
      ...single.attributes,
      SOFAConventions: 'GeneralFIRE',
      DataType: 'FIRE',
      AuralabSharedTailSamples: '0',
    },
    dimensions: { ...single.dimensions, E: sets.length },
    variables: {
      ...single.variables,
      EmitterPosition: {
        dimensions: 'ECI',
        values: new Float64Array(3 * sets.length),
        attributes: CARTESIAN,
      },
      'Data.IR': {
        dimensions: 'MREN',
        values: firValues(measurements, 'Write fewer sources into one file.'),
      },
      'Data.Delay': { dimensions: 'IRE', values: new Float64Array(2 * sets.length) },
    },
  });
}
