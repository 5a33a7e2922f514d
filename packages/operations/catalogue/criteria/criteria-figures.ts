import { type BandCriteria, CRITERIA, type Criterion, type MixingTimes, type RoomCriteria } from '#dsp';
import { type FigurePlot, type FigureTable, fixed } from '#stats';
import {
  bandSeries,
  frequencyAxis,
  hasPoints,
  hzText,
  levelLabels,
  QUANTITIES,
  scaled,
  withUnit,
} from './quantities.js';

const CURVE_POINTS = 300;
const CURVE_DEPTH_DB = 60;

const PREDICTORS = [
  ['cremer', 'Cremer', 'volume'],
  ['rubak', 'Rubak', 'volume and surface'],
  ['hidaka', 'Hidaka', 'decay time at 500 Hz'],
  ['lindauModel', 'Lindau, model', 'volume'],
  ['lindauData', 'Lindau, data', 'echo density'],
] as const;

const shown = (band: BandCriteria, name: Criterion): number | null =>
  scaled(band[name], QUANTITIES[name].scale);

export function criteriaTable(bands: BandCriteria[], subject: string): FigureTable {
  return {
    caption: `Room criteria: ${subject}`,
    columns: [
      'Band',
      ...CRITERIA.map((name) => withUnit(QUANTITIES[name].label, QUANTITIES[name].unit)),
      'Range (dB)',
    ],
    rows: bands.map((band) => [
      hzText(band.hz),
      ...CRITERIA.map((name) => fixed(shown(band, name), QUANTITIES[name].decimals)),
      fixed(Math.floor(band.rangeDb), 0),
    ]),
  };
}

export const ratioTable = (rooms: Record<string, RoomCriteria>): FigureTable => ({
  caption: 'T20 against that at 500 Hz and 1 kHz',
  columns: ['Ratio', ...Object.keys(rooms)],
  rows: [
    ['Bass (125 and 250 Hz)', ...Object.values(rooms).map(({ bassRatio }) => fixed(bassRatio))],
    ['Treble (2 and 4 kHz)', ...Object.values(rooms).map(({ trebleRatio }) => fixed(trebleRatio))],
  ],
});

export const mixingTable = (times: MixingTimes): FigureTable => ({
  caption: 'Predicted mixing time',
  columns: ['Predictor', 'Time (ms)', 'Needs'],
  rows: PREDICTORS.map(([key, label, needs]) => [label, fixed(times[key], 0), needs]),
  textColumns: [2],
});

export function criteriaPlots({ bands, decayCurves }: RoomCriteria, density: number[]): FigurePlot[] {
  const x = frequencyAxis(bands);
  const overBands = (caption: string, y: FigurePlot['y'], names: Criterion[]): FigurePlot => {
    const series = names.map((name) =>
      bandSeries(QUANTITIES[name].label, bands, (band) => shown(band, name)),
    );
    return { caption, x, y, series };
  };
  const levels = levelLabels(bands[0].levelsDb.length).map((label, side) =>
    bandSeries(label, bands, ({ levelsDb }) => levelsDb[side]),
  );
  return [
    decayPlot(decayCurves.filter(({ hz }) => x.ticks?.includes(hz))),
    overBands('Decay times', { label: 'Decay time (s)', includes: [0] }, ['t20', 't30', 'edt']),
    overBands('Clarity', { label: 'Early over late energy (dB)' }, ['c50', 'c80']),
    overBands('Definition', { label: 'D50 (%)', range: [0, 100] }, ['d50']),
    overBands('Centre time', { label: 'Ts (ms)', includes: [0] }, ['ts']),
    overBands('Interaural cross-correlation', { label: 'IACC', range: [0, 1] }, ['iaccEarly', 'iaccLate']),
    { caption: 'Band levels; a unit impulse has 0 dB', x, y: { label: 'Level (dB)' }, series: levels },
    densityPlot(density),
  ].filter(hasPoints);
}

function decayPlot(curves: RoomCriteria['decayCurves']): FigurePlot {
  const series = curves.map(({ hz, stepS, levelsDb }) => {
    const visible = levelsDb.filter((levelDb) => levelDb >= -CURVE_DEPTH_DB);
    const stride = Math.ceil(visible.length / CURVE_POINTS);
    const y = visible.filter((_, i) => i % stride === 0);
    return { label: hzText(hz), x: y.map((_, i) => i * stride * stepS), y };
  });
  return {
    caption: 'Decay curves, each up to where it meets the noise or the response ends',
    x: { label: 'Time (s)' },
    y: { label: 'Remaining energy (dB)', range: [-CURVE_DEPTH_DB, 0] },
    series: series.filter(({ y }) => y.length > 0),
  };
}

function densityPlot(density: number[]): FigurePlot {
  return {
    caption: 'Echo density',
    x: { label: 'Time from the onset (ms)' },
    y: { label: 'Normalised echo density', includes: [0] },
    series: [
      { label: 'Response', x: density.map((_, timeMs) => timeMs), y: density },
      { label: 'Gaussian noise', style: 'dashed', x: [0, density.length], y: [1, 1] },
    ],
  };
}
