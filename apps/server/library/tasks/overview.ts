import { InputError } from '#base';
import {
  type BrirSet,
  type Curve,
  type Direction,
  frontalIndex,
  type HrirSet,
  levelCurve,
  responseAt,
  type Room,
  spectrumCurve,
  waveformCurve,
  wrapDeg,
} from '#dsp';
import type { CueFinding } from '#formats';
import { findOperation, type Material, runOperation } from '#operations';
import type { FigurePlot, Figures } from '#stats';

interface Trace {
  label: string;
  samples: Float32Array;
}
type Parts = Partial<Pick<Figures, 'tables' | 'plots' | 'notes'>>;

const SHOWN_DB = 100;
const TURNS_DEG = [-180, -135, -90, -45, 0, 45, 90, 135, 180];
const turnAxis = (name: string): FigurePlot['x'] => ({
  label: `${name} (°, positive to the left)`,
  range: [-180, 180],
  ticks: TURNS_DEG,
});

/** What the library shows of a material; nothing of one that has no samples. */
export function overviewOf(material: Material, cues?: CueFinding): Figures | undefined {
  const parts = partsOf(material, cues);
  return (
    parts && { kind: 'figures', title: 'Overview', values: {}, tables: [], plots: [], notes: [], ...parts }
  );
}

function partsOf(material: Material, cues?: CueFinding): Parts | undefined {
  if ('own' in material) return setParts(material, cues);
  if ('responses' in material) return hrirParts(material, cues);
  if ('reflections' in material) return roomParts(material);
  if (!('channels' in material)) return undefined;
  const { channels, sampleRateHz } = material;
  const traces = channels.slice(0, 2).map((samples, i) => ({ label: `Channel ${i + 1}`, samples }));
  const subject = channels.length > 2 ? ` of the first two of ${channels.length} channels` : '';
  if (!('layout' in material)) return { plots: soundPlots(traces, sampleRateHz, subject, 'Level') };
  const plots = soundPlots(traces, sampleRateHz, subject, 'Decay');
  const { layout } = material;
  if (layout.type !== 'sphere') return { plots };
  const caption = `Microphones, ${layout.sphere} sphere of radius ${Number(layout.radiusM.toPrecision(3))} m`;
  return { plots: [...plots, directionPlot(caption, layout.directions)] };
}

function roomParts({ reflections }: Room): Parts {
  const caption = 'Direct sound and reflections';
  const [x, y] = [reflections.map(({ timeMs }) => timeMs), reflections.map(({ levelDb }) => levelDb)];
  const axes = { x: { label: 'Time (ms)' }, y: { label: 'Level (dB)' } };
  return {
    plots: [
      { caption, ...axes, series: [{ label: caption, style: 'dots', x, y }] },
      directionPlot('Their directions', reflections),
    ],
  };
}

const earsOf = ([left, right]: Float32Array[]): Trace[] => [
  { label: 'Left ear', samples: left },
  { label: 'Right ear', samples: right },
];

function setParts(set: BrirSet, cues?: CueFinding): Parts {
  const index = frontalIndex(set);
  const ears = responseAt(set, index);
  const { tables, plots = [], notes } = criteriaOf(set);
  if (set.kind === 'rir') {
    const own = soundPlots([{ label: 'Response', samples: ears[0] }], set.sampleRateHz, '', 'Decay');
    return { tables, notes, plots: [...own, ...plots] };
  }
  const subject = ` at a yaw of ${Math.round(set.orientations[index].yawDeg)}°`;
  const points = set.orientations.map(({ yawDeg, pitchDeg }) => [yawDeg, pitchDeg]);
  const own = [
    ...soundPlots(earsOf(ears), set.sampleRateHz, subject, 'Decay'),
    coveragePlot('Covered orientations', 'Yaw', 'Pitch', points),
    ...cuePlots(cues),
  ];
  return { tables, notes, plots: [...own, ...plots] };
}

function hrirParts({ directions, responses, sampleRateHz }: HrirSet, cues?: CueFinding): Parts {
  const orientations = directions.map((each) => ({ yawDeg: each.azimuthDeg, pitchDeg: each.elevationDeg }));
  const ears = earsOf(responses[frontalIndex({ orientations })]);
  return {
    plots: [
      ...soundPlots(ears, sampleRateHz, ' of the direction nearest the front', 'Decay'),
      directionPlot('Covered directions', directions),
      ...cuePlots(cues),
    ],
  };
}

/** A set without a room in it is no fault here: the reason is shown in place of the criteria. */
function criteriaOf(dataset: BrirSet): Parts {
  const operation = findOperation('criteria');
  const context = { sampleRateHz: dataset.sampleRateHz, progress: () => {}, warn: () => {} };
  try {
    const figures = operation && runOperation(operation, { dataset }, {}, context);
    return figures && 'tables' in figures ? figures : {};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { notes: [`There are no room criteria. ${error.problem}`] };
  }
}

function soundPlots(traces: Trace[], rateHz: number, subject: string, levelName: string): FigurePlot[] {
  const seriesOf = (curveOf: (samples: Float32Array, rateHz: number) => Curve) =>
    traces.map(({ label, samples }) => ({ label, ...curveOf(samples, rateHz) }));
  const time = { label: 'Time (s)' };
  return [
    { caption: `Waveform${subject}`, x: time, y: { label: 'Amplitude' }, series: seriesOf(waveformCurve) },
    {
      caption: `${levelName}${subject}`,
      x: time,
      y: { label: 'Level (dB below the highest)' },
      series: belowHighest(seriesOf(levelCurve)),
    },
    {
      caption: `Spectrum${subject}, in sixths of an octave`,
      x: { label: 'Frequency (Hz)', logarithmic: true },
      y: { label: 'Level (dB below the highest)' },
      series: belowHighest(seriesOf(spectrumCurve)),
    },
  ];
}

function belowHighest(series: (Curve & { label: string })[]): FigurePlot['series'] {
  const highestDb = Math.max(...series.flatMap(({ y }) => y));
  const shown = (levelDb: number) => (levelDb < highestDb - SHOWN_DB ? null : levelDb - highestDb);
  return series.map((each) => ({ ...each, y: each.y.map(shown) }));
}

const coveragePlot = (caption: string, turn: string, tilt: string, points: number[][]): FigurePlot => ({
  caption: `${caption}: ${points.length}`,
  x: turnAxis(turn),
  y: { label: `${tilt} (°)`, range: [-90, 90], ticks: [-90, -45, 0, 45, 90] },
  series: [
    { label: caption, style: 'dots', x: points.map(([x]) => wrapDeg(x)), y: points.map(([, y]) => y) },
  ],
});

const directionPlot = (caption: string, directions: Direction[]): FigurePlot =>
  coveragePlot(
    caption,
    'Azimuth',
    'Elevation',
    directions.map(({ azimuthDeg, elevationDeg }) => [azimuthDeg, elevationDeg]),
  );

function cuePlots(cues?: CueFinding): FigurePlot[] {
  const found = cues?.timeDifferences ?? [];
  if (found.length < 2) return [];
  const yawsDeg = Array.from({ length: 73 }, (_, i) => 5 * i - 180);
  const largestUs = Math.max(...found.map(({ itdUs }) => Math.abs(itdUs)));
  const expected = yawsDeg.map((yawDeg) => largestUs * Math.sin((yawDeg * Math.PI) / 180));
  return [
    {
      caption: 'Interaural time difference of the direct sound, positive when the right ear leads',
      x: turnAxis('Yaw'),
      y: { label: 'Time difference (µs)' },
      series: [
        {
          label: 'Found',
          style: 'dots',
          x: found.map((each) => each.yawDeg),
          y: found.map((each) => each.itdUs),
        },
        { label: 'A source in front', style: 'dashed', x: yawsDeg, y: expected },
      ],
    },
  ];
}
