import * as Plot from '@observablehq/plot';
import type { TrackResult } from '../../tasks/adaptive.js';
import type { Markup } from '../html.js';
import { COLOURS, shortened } from './frame.js';
import { drawWithLegend } from './legend.js';

const REVERSAL = { r: 2.5, stroke: COLOURS[0], fill: COLOURS[0] };
const THRESHOLD = { r: 4, stroke: COLOURS[1], fill: COLOURS[1] };

export function tracksPlot(tracks: TrackResult[], label: string, logarithmic: boolean): Markup {
  const points = tracks.flatMap(({ path, reversals }, z) =>
    path.map((y, i) => ({ x: i + 1, y, z, turns: reversals.includes(i) })),
  );
  const ends = tracks.flatMap(({ path, threshold }) =>
    threshold === null ? [] : { x: path.length + 1, y: threshold },
  );
  const levels = [...new Set(points.map(({ y }) => y))];
  const opacity = Math.max(0.3, 1 / Math.sqrt(tracks.length));
  const keys = [
    { label: 'Reversal', symbol: REVERSAL },
    { label: 'Threshold of a track', symbol: THRESHOLD },
  ];
  const axis = { labelAnchor: 'center', labelArrow: 'none' } as const;
  return drawWithLegend('The level of each trial of each track', keys, {
    height: 300,
    marginTop: 4,
    marginLeft: 68,
    marginBottom: 44,
    x: { ...axis, inset: 8, label: 'Trial of the track' },
    y: { type: logarithmic ? 'log' : 'linear', inset: 8 },
    marks: [
      Plot.axisY({
        ...axis,
        label: shortened(label, 40),
        ticks: levels.length > 16 ? undefined : levels,
        text: String,
      }),
      Plot.line(points, {
        x: 'x',
        y: 'y',
        z: 'z',
        stroke: COLOURS[0],
        strokeWidth: 1,
        strokeOpacity: opacity,
      }),
      Plot.dot(
        points.filter(({ turns }) => turns),
        { x: 'x', y: 'y', ...REVERSAL, opacity },
      ),
      Plot.dot(ends, { x: 'x', y: 'y', ...THRESHOLD }),
    ],
  });
}
