import { z } from 'zod';
import { HeadCues, type HrirSet, type Located, locateSources, type SignalSource, sourceOf } from '#dsp';
import type { Figures } from '#stats';
import { defineOperation, type OperationContext } from '../operation.js';
import { mixInputs } from './separate.js';

const LEAST_BAND_SHARE = 1e-3;
const AZIMUTH_AXIS = {
  label: 'Azimuth (°, positive to the left)',
  range: [-90, 90] as [number, number],
  ticks: [-90, -45, 0, 45, 90],
};

const parameters = z.strictObject({
  sources: z.int().min(1).max(8).optional().describe('how many there are (default: all that stand out)'),
});

const tenths = (value: number): number => Math.round(10 * value) / 10 + 0;

function figuresOf(located: Located, head: HeadCues, durationS: number): Figures {
  const sources = located.sources.map(({ itdUs, levelDb }) => ({
    itdUs: tenths(itdUs),
    azimuthDeg: tenths(head.azimuthDeg(itdUs)),
    levelDb: tenths(levelDb),
  }));
  const moments = located.moments.map(({ timeS, itdUs }) => ({
    timeS,
    azimuthDeg: tenths(head.azimuthDeg(itdUs)),
  }));
  const rows = sources.map(({ azimuthDeg, itdUs, levelDb }, i) => [
    `${i + 1}`,
    String(Math.round(azimuthDeg)),
    String(Math.round(itdUs)),
    levelDb.toFixed(1),
  ]);
  const tracks = sources.map(({ azimuthDeg }, i) => ({
    label: `Source ${i + 1}`,
    style: 'dashed' as const,
    x: [0, durationS],
    y: [azimuthDeg, azimuthDeg],
  }));
  return {
    kind: 'figures',
    title: 'Sources',
    values: { sources, moments },
    tables: [
      {
        caption: 'Sources, the loudest first',
        columns: ['Source', 'Azimuth (°)', 'ITD (µs)', 'Level (dB)'],
        rows,
      },
    ],
    plots: [
      {
        caption: 'Direction over time',
        x: { label: 'Time (s)', range: [0, durationS] },
        y: AZIMUTH_AXIS,
        series: [
          {
            label: 'Strongest directions',
            style: 'dots',
            x: moments.map(({ timeS }) => timeS),
            y: moments.map(({ azimuthDeg }) => azimuthDeg),
          },
          ...tracks,
        ],
      },
      {
        caption: 'Estimates by interaural time difference',
        x: { label: 'ITD (µs, positive when the right ear leads)' },
        y: { label: 'Weight', range: [0, 1] },
        series: [
          {
            label: 'All estimates',
            x: located.histogram.map(({ itdUs }) => itdUs),
            y: located.histogram.map(({ share }) => share),
          },
        ],
      },
    ],
    notes: [
      ...(sources.length === 0 ? ['No source was found.'] : []),
      'Directions and levels are those from about 280 to 710 Hz; 0 dB is a full-scale sine. A source behind the head appears mirrored to the front.',
    ],
  };
}

function runInBlocks(
  source: SignalSource,
  { hrirs }: { hrirs?: HrirSet },
  { sources }: z.output<typeof parameters>,
  context: OperationContext,
): Figures {
  const located = locateSources(source, { sources, progress: (share) => context.progress(share) });
  if (located.bandShare < LEAST_BAND_SHARE)
    context.warn(
      'It has almost no sound from 280 to 710 Hz, where directions are read. Do not rely on the result.',
    );
  return figuresOf(located, new HeadCues(source.sampleRateHz, hrirs), source.frames / source.sampleRateHz);
}

export const locate = defineOperation({
  name: 'locate',
  summary: 'Find the directions and levels of the sources in a binaural recording',
  example: 'auralab locate talkers.wav -o talkers.html',
  version: 1,
  inputs: mixInputs,
  parameters,
  output: 'figures',
  run: ({ mix, hrirs }, given, context) => runInBlocks(sourceOf(mix), { hrirs }, given, context),
  runInBlocks,
});
