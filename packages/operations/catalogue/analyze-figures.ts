import { countNumbers, type Room } from '#dsp';
import type { Figures } from '#stats';

/** What a room holds, for those who do not open its file. */
export function roomFigures(room: Room): Figures {
  const { origin, reflections, diffuse } = room;
  const rows = reflections.map(({ timeMs, azimuthDeg, elevationDeg, levelDb }) => [
    timeMs.toFixed(2),
    ...[azimuthDeg, elevationDeg, levelDb].map((value) => value.toFixed(1)),
  ]);
  const arrivals = { label: 'Arrivals', style: 'dots' as const, x: reflections.map(({ timeMs }) => timeMs) };
  const x = { label: 'Time after the direct sound (ms)' };
  const plots = [
    {
      caption: 'Levels',
      x,
      y: { label: 'Level (dB)' },
      series: [{ ...arrivals, y: reflections.map((each) => each.levelDb) }],
    },
    {
      caption: 'Directions',
      x,
      y: { label: 'Azimuth (°)' },
      series: [{ ...arrivals, y: reflections.map((each) => each.azimuthDeg) }],
    },
  ];
  const hasArray = origin === 'array' || origin === 'both';
  return {
    kind: 'figures',
    title: 'Room',
    values: { origin, diffuse: diffuse.form, diffuseNumbers: countNumbers(diffuse), reflections },
    tables: [
      {
        caption: 'Direct sound and reflections',
        columns: ['Time (ms)', 'Azimuth (°)', 'Elevation (°)', 'Level (dB)'],
        rows,
      },
    ],
    plots: reflections.length > 1 ? plots : [],
    notes: [
      `The diffuse sound is described in the ${diffuse.form} form, by ${countNumbers(diffuse)} numbers.`,
      ...(hasArray
        ? []
        : ['Without an array the reflections have no directions: the diffuse sound holds their energy.']),
      ...(origin === 'rir'
        ? ['One microphone says nothing of two ears: they get the coherence of an ideal diffuse field.']
        : []),
    ],
  };
}
