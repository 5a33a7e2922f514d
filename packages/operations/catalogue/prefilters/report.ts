import { AUDIBLE_FLOOR, directPeakOf, gainToDb, maskingWindow, meanOf, peakOf, spectrumCurve } from '#dsp';
import { type FigurePlot, type Figures, fixed } from '#stats';
import type { OperationContext } from '../../operation.js';
import { type Case, judge, type Measures, type Verdict } from './judge.js';

const HUGE_GAIN_DB = 30;
/** About the backward masking threshold. */
const AUDIBLE_PRE_ECHO_DB = -30;
const WORSE = { nprqDb: 0.5, flatness: 0.9, dscrDb: 0.5 };
const PLOT = { points: 400, longestS: 0.5, lowestDb: -90 };
const STATES = ['Untreated', 'With filters'];

const tenths = (value: number | null): string => fixed(value, 1);

const COLUMNS: [string, (measures: Measures) => string][] = [
  ['nPRQ (dB)', ({ nprqDb }) => tenths(nprqDb)],
  ['Its count', ({ nprqCount }) => String(nprqCount)],
  ['Flatness', ({ flatness }) => fixed(flatness, 2)],
  ['Ripple (dB)', ({ rippleDb }) => fixed(rippleDb, 2)],
  ['DSCR (dB)', ({ dscrDb }) => tenths(dscrDb)],
  ['Error (dB)', ({ errorDb }) => tenths(errorDb)],
  ['Pre-echo (dB)', ({ preEchoDb }) => tenths(preEchoDb)],
];

function worsened({ before, after }: Verdict): string[] {
  const checks: [boolean, string][] = [
    [
      after.nprqDb > before.nprqDb + WORSE.nprqDb,
      `nPRQ goes from ${tenths(before.nprqDb)} to ${tenths(after.nprqDb)} dB (${before.nprqCount} to ${after.nprqCount} samples)`,
    ],
    [
      after.flatness < WORSE.flatness * before.flatness,
      `flatness from ${fixed(before.flatness, 2)} to ${fixed(after.flatness, 2)}`,
    ],
    [
      (after.dscrDb ?? 0) < (before.dscrDb ?? 0) - WORSE.dscrDb,
      `the direct-to-crosstalk ratio from ${tenths(before.dscrDb)} to ${tenths(after.dscrDb)} dB`,
    ],
    [
      (after.preEchoDb ?? -Infinity) > Math.max(AUDIBLE_PRE_ECHO_DB, (before.preEchoDb ?? -Infinity) + 6),
      `a pre-echo appears at ${tenths(after.preEchoDb)} dB`,
    ],
  ];
  return checks.flatMap(([holds, words]) => (holds ? [words] : []));
}

function warningsOf(verdicts: Verdict[]): string[] {
  const worse = verdicts.filter((verdict) => worsened(verdict).length > 0);
  const gainDb = verdicts[0].filterGainDb;
  const more = worse.length > 1 ? `, and ${worse.length - 1} more of ${verdicts.length}` : '';
  return [
    ...worse
      .slice(0, 1)
      .map(
        (verdict) =>
          `The filters make things worse (${verdict.label}${more}): ${worsened(verdict).join('; ')}.`,
      ),
    ...(gainDb > HUGE_GAIN_DB
      ? [
          `The filters raise one frequency by ${fixed(gainDb, 0)} dB, which can harm a loudspeaker. Regularise more, or narrow the band.`,
        ]
      : []),
  ];
}

function decayPlot({ label, responses, arrival }: Verdict, rateHz: number): FigurePlot {
  const frames = Math.min(
    Math.max(...responses.map(({ length }) => length)),
    arrival + PLOT.longestS * rateHz,
  );
  const step = Math.ceil(frames / PLOT.points);
  const starts = Array.from({ length: Math.floor(frames / step) }, (_, i) => i * step);
  const x = starts.map((start) => (1000 * (start - arrival)) / rateHz);
  const limit = maskingWindow(arrival, rateHz, frames);
  const series = responses.map((response, i) => {
    const peak = directPeakOf(response, arrival, rateHz) || peakOf([response]);
    return {
      label: STATES[i],
      x,
      y: starts.map((start) =>
        Math.max(PLOT.lowestDb, gainToDb(peakOf([response.subarray(start, start + step)]) / peak)),
      ),
    };
  });
  const masking = starts.map((start) =>
    limit[start] > 0 ? gainToDb(Math.max(AUDIBLE_FLOOR, 1 / limit[start])) : null,
  );
  return {
    caption: `${label}: the response against the masking curve`,
    x: { label: 'Time after the direct sound (ms)' },
    y: { label: 'Peak level (dB)', includes: [PLOT.lowestDb, 0] },
    series: [...series, { label: 'Masking curve', style: 'dashed', x, y: masking }],
  };
}

function spectrumPlot({ label, responses }: Verdict, [lowHz, highHz]: number[], rateHz: number): FigurePlot {
  const series = responses.map((response, i) => {
    const { x, y } = spectrumCurve(new Float32Array(response), rateHz);
    const meanDb = meanOf(y.filter((_, k) => x[k] >= lowHz && x[k] <= highHz)) || 0;
    return { label: STATES[i], x, y: y.map((levelDb) => (levelDb - meanDb > -40 ? levelDb - meanDb : null)) };
  });
  return {
    caption: `${label}: the spectrum in sixths of an octave`,
    x: { label: 'Frequency (Hz)', logarithmic: true },
    y: { label: 'Level (dB)' },
    series,
  };
}

/** Judges, warns and reports. The first case is the design's own. */
export function reportOn(cases: Case[], bandHz: number[], rateHz: number, context: OperationContext): void {
  const verdicts = cases.map((each) => judge(each, bandHz, rateHz));
  for (const warning of warningsOf(verdicts)) context.warn(warning);
  const [first] = verdicts;
  const delayMs = (1000 * cases[0].delayFrames) / rateHz;
  const rows = verdicts.flatMap(({ label, before, after }) =>
    [before, after].map((measures, i) => [label, STATES[i], ...COLUMNS.map(([, cell]) => cell(measures))]),
  );
  const figures: Figures = {
    kind: 'figures',
    title: 'Before and after',
    values: {
      before: first.before,
      after: first.after,
      filterGainDb: first.filterGainDb,
      delayMs,
      judged: verdicts.map(({ label, before, after }) => ({ label, before, after })),
    },
    tables: [
      {
        caption: 'On the whole responses',
        columns: ['Where', 'State', ...COLUMNS.map(([name]) => name)],
        rows,
        textColumns: [1],
      },
    ],
    plots: [decayPlot(first, rateHz), spectrumPlot(first, bandHz, rateHz)],
    notes: [
      `The filters delay the direct sound by ${tenths(delayMs)} ms. At equal energy, their highest gain is ${tenths(first.filterGainDb)} dB.`,
      `Flatness and ripple are from ${bandHz[0]} to ${bandHz[1]} Hz. The error is ${cases[0].target ? 'against the target' : 'the energy outside the direct sound'}.`,
    ],
  };
  context.report?.(figures);
}
