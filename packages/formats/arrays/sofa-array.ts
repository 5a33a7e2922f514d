import { InputError } from '#base';
import type { ArrayResponse, Signal, SphereLayout } from '#dsp';
import { readResponses, responseLayout } from '../sofa/responses.js';
import type { SofaFile } from '../sofa/sofa-file.js';
import { CARTESIAN, firAttributes, firValues, SPHERICAL, writeSofa } from '../sofa/write-sofa.js';
import type { Warn } from '../warn.js';
import type { Grid } from './grid.js';

/** An array as its file states it. */
export interface StatedArray extends Signal {
  grid?: Grid;
  sphere?: SphereLayout['sphere'];
  simulated?: boolean;
}

const DESCRIPTIONS = ['ReceiverDescription', 'ListenerDescription', 'ListenerShortName', 'Comment', 'Title'];

export function arrayFromSofa(sofa: SofaFile, warn: Warn, chosen?: number): StatedArray {
  const { sampleRateHz, measurements, receivers, emitters } = responseLayout(sofa);
  if (receivers < 4)
    throw new InputError(
      `It has ${receivers} receiver(s), so it is no microphone array.`,
      'Give a BRIR set as --brir.',
    );
  const count = measurements * emitters;
  if (chosen === undefined && count > 1)
    warn(`The first of its ${count} measurements was read. Choose another with --measurement.`);
  const index = (chosen ?? 1) - 1;
  if (index >= count)
    throw new InputError(
      `It has no measurement ${chosen}.`,
      `Give --measurement a number from 1 to ${count}.`,
    );
  const measurement = Math.floor(index / emitters);
  const signal = {
    sampleRateHz,
    channels: readResponses(sofa, [measurement], index % emitters)[0],
    simulated: sofa.attribute('AuralabSimulated') === 'true',
  };
  if (/harmonics/i.test(sofa.attribute('Type', 'ReceiverPosition'))) return signal;
  const points = signal.channels.flatMap((_, receiver) => {
    const positions = sofa.points('ReceiverPosition', receiver);
    return positions[measurement] ?? positions.slice(0, 1);
  });
  const isPlaced = new Set(points.map((point) => JSON.stringify(point))).size > 1;
  const text = DESCRIPTIONS.map((name) => sofa.attribute(name)).join(' ');
  const sphere = (['rigid', 'cardioid', 'open'] as const).find((each) =>
    new RegExp(`\\b${each}\\b`, 'i').test(text),
  );
  return { ...signal, sphere, grid: isPlaced ? { points } : undefined };
}

/** GeneralFIR with a receiver for each microphone. */
export function writeArray(
  path: string,
  { layout, channels, sampleRateHz, simulated }: ArrayResponse,
): Promise<void> {
  if (layout.type !== 'sphere') throw new RangeError('Only microphones on a sphere are written.');
  const positions = layout.directions.flatMap(({ azimuthDeg, elevationDeg }) => [
    azimuthDeg,
    elevationDeg,
    layout.radiusM,
  ]);
  const length = channels[0].length;
  return writeSofa(path, {
    attributes: {
      ...firAttributes(simulated),
      Title: 'Room impulse responses at a microphone array',
      ReceiverDescription: `${channels.length} microphones, ${layout.sphere} sphere`,
    },
    dimensions: { I: 1, C: 3, R: channels.length, E: 1, N: length, M: 1 },
    variables: {
      ListenerPosition: { dimensions: 'IC', values: [0, 0, 0], attributes: CARTESIAN },
      ReceiverPosition: { dimensions: 'RCI', values: positions, attributes: SPHERICAL },
      SourcePosition: { dimensions: 'IC', values: [0, 0, 1], attributes: SPHERICAL },
      EmitterPosition: { dimensions: 'ECI', values: [0, 0, 0], attributes: CARTESIAN },
      'Data.IR': {
        dimensions: 'MRN',
        values: firValues([channels], 'Use fewer microphones or a lower rate.'),
      },
      'Data.SamplingRate': { dimensions: 'I', values: [sampleRateHz], attributes: { Units: 'hertz' } },
      'Data.Delay': { dimensions: 'IR', values: channels.map(() => 0) },
    },
  });
}
