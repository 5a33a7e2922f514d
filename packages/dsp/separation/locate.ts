import type { SignalSource } from '../datasets/signal-blocks.js';
import { energyOf, powerToDb, sumOf } from '../levels/level.js';
import { RealFft } from '../spectra/fft.js';
import { auditoryBands, type Band, hopFramesAt } from './auditory-bands.js';
import { type Analytic, CrossProduct, type CrossStatistics } from './cross-product.js';
import { DelayHistogram, type DelayPeak } from './delay-histogram.js';
import { coherenceOf, estimateSources, magnitudeOf, phaseOf } from './estimator.js';
import { requireTwoEars, segmentSize, segmentsOf } from './segments.js';

/** Lower bands resolve too little, and in higher ones a phase has two directions. */
const CENTRES_HZ = [300, 700];
const WINDOW_MS = 20;
const EVERY_HOPS = 2;
/** A steady sound's vote against a rising one's, which reflections have not yet reached. */
const STEADY_VOTE = 0.05;
const LEAST_PROMINENCE = 0.1;
const LEAST_RELIEF = 0.25;
const SHORTEST_COLUMN_S = 0.1;
const MOST_COLUMNS = 400;
/** A moment this far below the loudest shows noise, not a talker. */
const QUIETEST = 1e-4;

export interface Located {
  /** The loudest first. 0 dB is a full-scale sine within the bands. */
  sources: { itdUs: number; levelDb: number }[];
  moments: { timeS: number; itdUs: number }[];
  histogram: { itdUs: number; share: number }[];
  /** The power within the bands against all of it. */
  bandShare: number;
}

export interface LocatingOptions {
  /** So many of the most prominent peaks, however weak. By default, all clear ones. */
  sources?: number;
  progress?(share: number): void;
}

const isClear = ({ prominence, relief }: DelayPeak): boolean =>
  prominence >= LEAST_PROMINENCE && relief >= LEAST_RELIEF;

export function locateSources(source: SignalSource, options: LocatingOptions = {}): Located {
  requireTwoEars(source);
  const { sampleRateHz, frames } = source;
  const fft = RealFft.of(segmentSize(source));
  const hopFrames = hopFramesAt(sampleRateHz);
  const bands = auditoryBands(sampleRateHz, fft.size).filter(
    ({ centreHz }) => centreHz > CENTRES_HZ[0] && centreHz < CENTRES_HZ[1],
  );
  const columnFrames = Math.max(SHORTEST_COLUMN_S * sampleRateHz, frames / MOST_COLUMNS);
  const columns = Array.from({ length: Math.ceil(frames / columnFrames) }, () => new DelayHistogram());
  const whole = new DelayHistogram();
  let energy = 0;
  for (const { ears, start, from, to, progress } of segmentsOf(source)) {
    energy += sumOf(ears.map((ear) => energyOf(ear, from, to)));
    const spectra = ears.map((ear) => fft.forward(ear));
    for (const band of bands) {
      const signals = spectra.map((spectrum) => band.split(spectrum));
      for (const { hop, itdUs, vote, power } of estimatesIn(
        band,
        signals,
        from / hopFrames,
        to / hopFrames,
      )) {
        const share = (EVERY_HOPS * hopFrames) / frames;
        whole.add(itdUs, vote, share * power);
        columns[Math.floor((start + hop * hopFrames) / columnFrames)].add(itdUs, vote, power);
      }
    }
    options.progress?.(progress);
  }
  const peaks = options.sources ? whole.peaks().slice(0, options.sources) : whole.peaks().filter(isClear);
  const highest = Math.max(...whole.votes);
  return {
    sources: peaks
      .sort((a, b) => b.power - a.power)
      .map(({ itdUs, power }) => ({ itdUs, levelDb: powerToDb(power) })),
    moments: momentsOf(columns, columnFrames / sampleRateHz),
    histogram: DelayHistogram.itdsUs.map((itdUs, bin) => ({ itdUs, share: whole.votes[bin] / highest || 0 })),
    bandShare: (frames * sumOf([...whole.powers])) / energy || 0,
  };
}

const powerOf = ({ leftPower, rightPower }: CrossStatistics): number => leftPower + rightPower;

function* estimatesIn(band: Band, ears: Analytic[], fromHop: number, toHop: number) {
  const hops = band.hopsIn(WINDOW_MS);
  const product = new CrossProduct(ears[0], ears[1], band.hopSamples, hops);
  for (let hop = Math.ceil(fromHop); hop < toHop; hop += EVERY_HOPS) {
    // A harmonic may lie a fifth of the centre away from it, and its delay would be as wrong.
    const hz = band.frequencyHz(ears, hop - (hops >> 1), hop + (hops >> 1));
    const statistics = product.at(hop);
    if (!(powerOf(statistics) > 0 && Math.abs(Math.log2(hz / band.centreHz)) < 1 / 3)) continue;
    const rise = Math.max(0, 1 - powerOf(product.at(hop - hops)) / powerOf(statistics));
    const say = (STEADY_VOTE + rise ** 4) * coherenceOf(statistics) ** 4;
    // Amplitudes of overlapping bands sum to 1, and their powers to 3/4.
    for (const estimate of estimateSources(statistics)) {
      const power = magnitudeOf(estimate);
      yield {
        hop,
        itdUs: phaseOf(estimate) / (2e-6 * Math.PI * hz),
        vote: say * Math.sqrt(power),
        power: power / 0.75,
      };
    }
  }
}

function momentsOf(columns: DelayHistogram[], columnS: number): Located['moments'] {
  const found = columns.flatMap((column, i) =>
    column
      .peaks()
      .filter(({ prominence }) => prominence >= 0.5)
      .map(({ itdUs, power }) => ({ timeS: (i + 0.5) * columnS, itdUs, power })),
  );
  const loudest = Math.max(...found.map(({ power }) => power));
  return found
    .filter(({ power }) => power > QUIETEST * loudest)
    .map(({ timeS, itdUs }) => ({ timeS, itdUs }));
}
