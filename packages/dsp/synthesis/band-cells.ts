import type { BandCells } from '../datasets/room.js';
import { dbToPower } from '../levels/level.js';
import type { Complex } from '../spectra/complex.js';
import { polar } from './ear-mixing.js';
import type { Subband } from './subbands.js';

const NEPERS_PER_DB = Math.LN10 / 10;

/** Samples of a band. */
export interface Span {
  from: number;
  to: number;
}

/** The samples of each cell. The first starts at the onset. */
export const spansOf = (band: Subband, { endsMs }: BandCells): Span[] =>
  endsMs.map((endMs, i) => ({ from: band.indexAt(i === 0 ? 0 : endsMs[i - 1]), to: band.indexAt(endMs) }));

export const cellCoherence = ({ coherence, phaseDeg }: BandCells, cell: number): Complex | undefined =>
  coherence && polar(coherence[cell], phaseDeg?.[cell] ?? 0);

/**
 * One ear's power at each sample of a band. Every cell keeps its energy and slopes as its neighbours suggest, by the
 * gentler of the two slopes and not at all where they disagree: a decay is smooth, and a peak stays in its cell.
 */
export function powerCurve(band: Subband, cells: BandCells, side: number): Float64Array {
  const levelsDb = side === 0 ? cells.leftDb : cells.rightDb;
  const spans = spansOf(band, cells);
  const tailDb = cells.tailDbPerS / band.rateHz;
  const slopeAfter = (i: number): number =>
    i + 1 === spans.length
      ? tailDb
      : (2 * (levelsDb[i + 1] - levelsDb[i])) / Math.max(1, spans[i + 1].to - spans[i].from);
  const powers = new Float64Array(band.size);
  const fill = (from: number, to: number, first: number, stepDb: number): void => {
    const step = dbToPower(stepDb);
    for (let i = from, power = first; i < to && power > 1e-60; i++, power *= step) powers[i] = power;
  };
  spans.forEach(({ from, to }, i) => {
    const [before, after] = [i === 0 ? 0 : slopeAfter(i - 1), slopeAfter(i)];
    const stepDb = before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
    const rise = NEPERS_PER_DB * stepDb;
    const meanOverFirst =
      rise === 0 || to === from ? 1 : Math.expm1(rise * (to - from)) / Math.expm1(rise) / (to - from);
    fill(from, to, (band.unitEnergy * dbToPower(levelsDb[i])) / meanOverFirst, stepDb);
  });
  const { to } = spans[spans.length - 1];
  fill(to, band.size, powers[to - 1], tailDb);
  return powers;
}
