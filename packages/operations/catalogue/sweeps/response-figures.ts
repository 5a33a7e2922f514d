import {
  type BandDistortion,
  distortionByBand,
  energyOf,
  framesOf,
  levelCurve,
  type MeasuredResponse,
  onsetFrame,
  peakOf,
  powerToDb,
  type Signal,
  spectrumCurve,
} from '#dsp';
import { type FigurePlot, type Figures, type FigureTable, fixed } from '#stats';
import { bandSeries, frequencyAxis, hasPoints, hzText } from '../criteria/quantities.js';

const MOST_PLOTTED = 4;
/** A take without noise has no ratio worth printing. */
const NOISELESS_DB = 200;
const DOUBTFUL_DB = 20;

const channelName = (channel: number): string => `Channel ${channel + 1}`;
const peaksDb = ({ channels }: Signal): number[] => channels.map((each) => powerToDb(peakOf([each]) ** 2));
export const snrText = (snrDb: number): string =>
  snrDb > NOISELESS_DB ? `over ${NOISELESS_DB}` : fixed(snrDb, 1);

export function responseFigures(
  measured: MeasuredResponse,
  { averages, bands: width, warnings }: { averages: number; bands: 'octave' | 'third'; warnings: string[] },
): Figures {
  const { response, delayFrames, startFrame, snrDb, bands, deconvolution } = measured;
  const toMs = (frames: number): number => (1000 * frames) / response.sampleRateHz;
  const { fromHz, toHz } = deconvolution.sweep.range;
  const distortion = measured.isDoubtful ? [] : distortionByBand(measured, width);
  const latencyMs = toMs(deconvolution.latencyFrames);
  const channels = snrDb.map((_, channel) => channel);
  const x = frequencyAxis(bands);
  const plots: FigurePlot[] = [
    ...responsePlots(response),
    {
      caption: 'Signal-to-noise ratio',
      x,
      y: { label: 'Ratio (dB)' },
      series: channels
        .slice(0, MOST_PLOTTED)
        .map((i) => bandSeries(channelName(i), bands, (band) => band.snrDb[i])),
    },
    {
      caption: 'Harmonic distortion',
      x: { ...x, label: 'Frequency of the fundamental (Hz)' },
      y: { label: 'Level re the fundamental (dB)' },
      series: (distortion[0]?.harmonicsDb ?? [])
        .map((_, i) => bandSeries(`Harmonic ${i + 2}`, distortion, (band) => band.harmonicsDb[i]))
        .filter(({ y }) => y.some((level) => level !== null)),
    },
  ];
  return {
    kind: 'figures',
    title: 'Measured response',
    values: {
      method: 'sweep',
      delayMs: toMs(delayFrames),
      startMs: toMs(startFrame),
      latencyMs,
      fromHz,
      toHz,
      averages,
      peakDb: peaksDb(response),
      snrDb,
      bands,
      distortion,
      warnings,
    },
    tables: [
      channelTable(response, snrDb),
      {
        caption: 'Signal-to-noise ratio by band (dB)',
        columns: ['Band', ...channels.map(channelName)],
        rows: bands.map((band) => [hzText(band.hz), ...band.snrDb.map(snrText)]),
      },
      ...distortionTables(distortion),
    ],
    plots: plots.filter(hasPoints),
    notes: [
      `The direct sound arrives after ${toMs(delayFrames).toFixed(2)} ms. The response holds ${Math.round(fromHz)} to ${Math.round(toHz)} Hz, from ${averages} sweep${averages === 1 ? '' : 's'}.`,
      ...(latencyMs === 0 ? [] : [`The loopback took ${latencyMs.toFixed(2)} ms of latency out.`]),
      "A band's ratio is that of the response's energy to one second of its noise.",
    ],
  };
}

/** Noise and sequences leave no silence in the take, so their noise is read from the last tenth of the response. */
export function plainFigures(
  response: Signal,
  method: string,
  averages: number,
): { figures: Figures; isDoubtful: boolean } {
  const { channels, sampleRateHz } = response;
  const last = Math.ceil(framesOf(response) / 10);
  const peakDb = peaksDb(response);
  const snrDb = channels.map((each, i) => peakDb[i] - powerToDb(energyOf(each, each.length - last) / last));
  const delayMs = (1000 * onsetFrame(channels)) / sampleRateHz;
  const figures: Figures = {
    kind: 'figures',
    title: 'Measured response',
    values: { method, delayMs, averages, peakDb, snrDb },
    tables: [channelTable(response, snrDb)],
    plots: responsePlots(response),
    notes: [
      `The direct sound arrives after ${delayMs.toFixed(2)} ms. Distortion counts as noise in this method.`,
    ],
  };
  return { figures, isDoubtful: snrDb.every((each) => each < DOUBTFUL_DB) };
}

function channelTable(response: Signal, snrDb: number[]): FigureTable {
  return {
    caption: 'Channels',
    columns: ['Channel', 'Peak (dB)', 'Peak over noise (dB)'],
    rows: peaksDb(response).map((peakDb, i) => [String(i + 1), fixed(peakDb, 1), snrText(snrDb[i])]),
  };
}

function distortionTables(distortion: BandDistortion[]): FigureTable[] {
  const found = distortion.filter(({ thdPercent }) => thdPercent !== null);
  if (found.length === 0) return [];
  const table = {
    caption: 'Harmonic distortion above the noise',
    columns: ['Fundamental', ...found[0].harmonicsDb.map((_, i) => `H${i + 2} (dB)`), 'THD (%)'],
    rows: found.map(({ hz, harmonicsDb, thdPercent }) => [
      hzText(hz),
      ...harmonicsDb.map((levelDb) => fixed(levelDb, 1)),
      fixed(thdPercent),
    ]),
  };
  return [table];
}

function responsePlots({ channels, sampleRateHz }: Signal): FigurePlot[] {
  const seriesOf = (curveOf: typeof levelCurve): FigurePlot['series'] =>
    channels.slice(0, MOST_PLOTTED).map((each, i) => {
      const { x, y } = curveOf(each, sampleRateHz);
      const lowest = Math.max(...y) - 120;
      return { label: channelName(i), x, y: y.map((levelDb) => (levelDb > lowest ? levelDb : null)) };
    });
  const y = { label: 'Level (dB)' };
  return [
    { caption: 'Level over time', x: { label: 'Time (s)' }, y, series: seriesOf(levelCurve) },
    {
      caption: 'Frequency response',
      x: { label: 'Frequency (Hz)', logarithmic: true },
      y,
      series: seriesOf(spectrumCurve),
    },
  ];
}
