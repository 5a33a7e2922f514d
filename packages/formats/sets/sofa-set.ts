import { InputError } from '#base';
import { type BrirSet, type EarPair, emptyEarPair, responseLength, SET_KINDS } from '#dsp';
import { readResponses, responseLayout } from '../sofa/responses.js';
import type { SofaFile } from '../sofa/sofa-file.js';
import { CARTESIAN, firAttributes, firValues, type SofaContents, SPHERICAL } from '../sofa/write-sofa.js';
import type { Warn } from '../warn.js';
import { assembleSet } from './assemble.js';
import { selectMeasurements } from './sofa-geometry.js';
import { setFromSsrLayout } from './ssr-wav.js';
import type { SetOptions, StatedResponse } from './stated-set.js';

const TITLES: Record<BrirSet['kind'], string> = {
  brir: 'Binaural room impulse responses',
  sbrir: 'Synthetic binaural room impulse responses',
  derived: 'Binaural room impulse responses derived from a microphone array, not measured with a head',
  rir: "One microphone's room impulse response, for both ears",
};
const USE_BINAURAL = 'Use responses from a source to the two ears of a head.';

export function setFromSofa(sofa: SofaFile, options: SetOptions, warn: Warn): BrirSet {
  const layout = responseLayout(sofa);
  if (options.takesMono && holdsHeadphones(sofa) && layout.receivers === 2) return headphoneSet(sofa);
  if (options.takesMono && layout.receivers === 1 && layout.measurements === 1 && layout.emitters === 1) {
    const [channels] = readResponses(sofa, [0]);
    return setFromSsrLayout({ sampleRateHz: layout.sampleRateHz, channels }, options, warn);
  }
  refuseUnlessBinaural(sofa, layout.receivers);
  const { angles, emitter, measurements } = selectMeasurements(sofa, layout, options, warn);
  if (options.angles && options.angles !== angles && measurements.length > 1) {
    warn(`The file states ${angles} angles. Reading them as ${options.angles} angles mirrors the set.`);
  }
  const samples = readResponses(
    sofa,
    measurements.map(({ index }) => index),
    emitter,
  );
  // Receiver 1 is the left ear, whatever ReceiverPosition says: published files have its sign wrong.
  const responses = measurements.map(({ index, angleDeg, pitchDeg }, i): StatedResponse => {
    return { label: `measurement ${index + 1}`, angleDeg, pitchDeg, ears: [samples[i][0], samples[i][1]] };
  });
  const set = assembleSet({ sampleRateHz: layout.sampleRateHz, angles, responses }, options, warn);
  return {
    ...withSharedTail(set, Number(sofa.attribute('AuralabSharedTailSamples'))),
    kind: SET_KINDS.find((kind) => kind === sofa.attribute('AuralabKind')) ?? 'brir',
    simulated: sofa.attribute('AuralabSimulated') === 'true',
  };
}

const holdsHeadphones = (sofa: SofaFile): boolean => /headphone/i.test(sofa.attribute('SOFAConventions'));

/** For what takes any response. Each placing of the headphones stands as an orientation, at an angle that means nothing. */
function headphoneSet(sofa: SofaFile): BrirSet {
  const { sampleRateHz, measurements } = responseLayout(sofa);
  const indices = Array.from({ length: measurements }, (_, i) => i);
  const own = readResponses(sofa, indices, 0).map(([left, right]): EarPair => [left, right]);
  const orientations = indices.map((i) => ({ yawDeg: (180 * i) / measurements, pitchDeg: 0 }));
  return { kind: 'brir', simulated: false, sampleRateHz, orientations, own, sharedTail: emptyEarPair() };
}

export function refuseUnlessBinaural(sofa: SofaFile, receivers: number): void {
  if (receivers !== 2) {
    throw new InputError(
      `It has ${receivers} receiver${receivers > 1 ? 's' : ''}, not two ears.`,
      USE_BINAURAL,
    );
  }
  if (holdsHeadphones(sofa)) {
    throw new InputError('It holds headphone responses, which have no direction.', USE_BINAURAL);
  }
  if (/harmonics/i.test(sofa.attribute('Type', 'EmitterPosition'))) {
    throw new InputError(
      'It holds spherical harmonics, not directions.',
      'Export it on a grid of directions.',
    );
  }
}

/** Holds the last `tailLength` samples once, unless another program has since made them differ. */
function withSharedTail(set: BrirSet, tailLength: number): BrirSet {
  const split = responseLength(set) - tailLength;
  if (!Number.isInteger(split) || tailLength <= 0 || split < 0) return set;
  const cut = ([left, right]: EarPair, start: number, end?: number): EarPair => [
    left.slice(start, end),
    right.slice(start, end),
  ];
  const sharedTail = cut(set.own[0], split);
  const shared = set.own.every((ears) =>
    sharedTail.every((tail, side) => tail.every((sample, n) => sample === ears[side][split + n])),
  );
  return shared ? { ...set, own: set.own.map((ears) => cut(ears, 0, split)), sharedTail } : set;
}

/** GeneralFIR with a ListenerView for each orientation. The room conventions ask for a geometry that a set lacks. */
export function setToSofa(set: BrirSet): SofaContents {
  const views = set.orientations.flatMap(({ yawDeg, pitchDeg }) => [yawDeg, pitchDeg, 1]);
  const ups = set.orientations.flatMap(({ yawDeg, pitchDeg }) =>
    pitchDeg > 0 ? [yawDeg + 180, 90 - pitchDeg, 1] : [yawDeg, 90 + pitchDeg, 1],
  );
  return {
    attributes: attributesOf(set),
    dimensions: { I: 1, C: 3, R: 2, E: 1, N: responseLength(set), M: set.orientations.length },
    variables: {
      ListenerPosition: { dimensions: 'IC', values: [0, 0, 0], attributes: CARTESIAN },
      ListenerView: { dimensions: 'MC', values: views, attributes: SPHERICAL },
      ListenerUp: { dimensions: 'MC', values: ups, attributes: SPHERICAL },
      ReceiverPosition: { dimensions: 'RCI', values: [0, 0.09, 0, 0, -0.09, 0], attributes: CARTESIAN },
      SourcePosition: { dimensions: 'IC', values: [0, 0, 1], attributes: SPHERICAL },
      EmitterPosition: { dimensions: 'ECI', values: [0, 0, 0], attributes: CARTESIAN },
      'Data.IR': {
        dimensions: 'MRN',
        values: firValues(set.own, 'Write it as WAV, or use fewer orientations.', set.sharedTail),
      },
      'Data.SamplingRate': { dimensions: 'I', values: [set.sampleRateHz], attributes: { Units: 'hertz' } },
      'Data.Delay': { dimensions: 'IR', values: [0, 0] },
    },
  };
}

const attributesOf = (set: BrirSet): Record<string, string> => ({
  ...firAttributes(set.simulated),
  Title: TITLES[set.kind],
  Comment: 'ListenerView holds the head orientations. The positions of source and ears are nominal.',
  AuralabKind: set.kind,
  AuralabSharedTailSamples: String(set.sharedTail[0].length),
});
