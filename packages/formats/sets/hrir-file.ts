import { InputError } from '#base';
import { type HrirSet, peakOf, responseAt, seenFromHead, wrapDeg } from '#dsp';
import { isSofaFile, reading } from '../files/reading.js';
import { readResponses, responseLayout } from '../sofa/responses.js';
import { type SofaFile, withSofaFile } from '../sofa/sofa-file.js';
import { inOrder, orientationKey } from './assemble.js';
import { readBrirSet } from './set-file.js';
import { filesOfSet } from './set-files.js';
import { readMeasurements } from './sofa-geometry.js';
import { refuseUnlessBinaural } from './sofa-set.js';
import type { SetOptions } from './stated-set.js';

/** Reads every direction of a SOFA file, or the circle of a WAV set, whose angles are by default source azimuths. */
export async function readHrirSet(path: string, options: SetOptions = {}): Promise<HrirSet> {
  return reading(path, async () => {
    const files = await filesOfSet(path);
    if (files.length === 1 && (await isSofaFile(files[0])))
      return withSofaFile(files[0], (sofa) => fromSofa(sofa, options));
    const set = await readBrirSet(path, { ...options, angles: options.angles ?? 'source' });
    return {
      kind: 'hrir',
      simulated: set.simulated,
      sampleRateHz: set.sampleRateHz,
      directions: set.orientations.map(({ yawDeg }) => ({ azimuthDeg: wrapDeg(-yawDeg), elevationDeg: 0 })),
      responses: set.orientations.map((_, i) => responseAt(set, i)),
    };
  });
}

function fromSofa(sofa: SofaFile, options: SetOptions): HrirSet {
  const { clockwise, angles, frontDeg = 0 } = options;
  const layout = responseLayout(sofa);
  refuseUnlessBinaural(sofa, layout.receivers);
  const sign = (clockwise ? -1 : 1) * (angles === 'head' ? -1 : 1);
  // Each emitter is a direction too. Of several distances in one direction, the farthest comes last and wins.
  const measurements = Array.from({ length: layout.emitters }, (_, emitter) =>
    readMeasurements(sofa, layout.measurements, emitter).map((each) => ({ ...each, emitter })),
  )
    .flat()
    .sort((a, b) => a.source.distanceM - b.source.distanceM)
    .map(({ index, emitter, view, source }) => {
      const { azimuthDeg, elevationDeg } = seenFromHead(source, {
        yawDeg: view.azimuthDeg,
        pitchDeg: view.elevationDeg,
      });
      return { index, emitter, azimuthDeg: wrapDeg(sign * (azimuthDeg - frontDeg)), elevationDeg };
    });
  const distinct = new Map(
    measurements.map((each) => [orientationKey(each.azimuthDeg, each.elevationDeg), each]),
  );
  const kept = [...distinct.values()].sort((a, b) => a.index - b.index || a.emitter - b.emitter);
  const samples = readResponses(
    sofa,
    kept.map(({ index }) => index),
    kept.map(({ emitter }) => emitter),
  );
  if (peakOf(samples.flat()) === 0)
    throw new InputError('All its samples are zero.', 'Use a set that holds impulse responses.');
  return {
    kind: 'hrir',
    simulated: sofa.attribute('AuralabSimulated') === 'true',
    sampleRateHz: layout.sampleRateHz,
    directions: kept.map(({ azimuthDeg, elevationDeg }) => ({ azimuthDeg, elevationDeg })),
    responses: samples.map((ears) => inOrder(ears, options)),
  };
}
