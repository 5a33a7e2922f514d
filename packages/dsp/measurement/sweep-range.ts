// Which frequencies a sweep excites, from its spectrum alone. Levels cannot tell: the treble of a coloured sweep may be
// weaker than what leaks from the ends of another. So each end is the outermost cliff.
import { dbToPower } from '../levels/level.js';
import {
  around,
  cellCentres,
  CELLS_IN_OCTAVE,
  type FrequencyRange,
  meanPower,
  type PowerSpectrum,
} from './bands.js';

const LOWEST_HZ = 4;
/** Of the strongest octave's energy. Anything weaker is not meant as excitation. */
const FAINTEST = dbToPower(-50);
/** A range ends where the power is this share of the plateau's, as it is at the end of an unfaded sweep. */
const EDGE = dbToPower(-6);
const HIGH_CLIFF = {
  cells: CELLS_IN_OCTAVE / 6,
  ratio: dbToPower(20),
  plateauCells: CELLS_IN_OCTAVE / 3,
  widening: 1,
};
const LOW_CLIFF = {
  cells: CELLS_IN_OCTAVE,
  ratio: dbToPower(12),
  plateauCells: CELLS_IN_OCTAVE,
  widening: 4,
};

export function excitedRange(spectrum: PowerSpectrum): FrequencyRange {
  const { powers, binHz } = spectrum;
  const centres = cellCentres({ fromHz: LOWEST_HZ, toHz: binHz * (powers.length - 1) });
  const cells = centres.map((hz) => meanPower(spectrum, around(hz, 1 / CELLS_IN_OCTAVE)));
  const energies = cells.map((power, i) => power * centres[i]);
  const strongest = Math.max(...energies);
  const shares = energies.map((energy) => energy / strongest);

  const low = edgeOf(cells, shares, LOW_CLIFF);
  const high = edgeOf(cells.toReversed(), shares.toReversed(), HIGH_CLIFF);
  // A cell is hundreds of hertz wide up there, and inverting that much beyond the end would whistle.
  const above = centres[Math.min(centres.length - high.cell, centres.length - 1)];
  const last = powers
    .subarray(0, Math.round(above / binHz) + 1)
    .findLastIndex((power) => power >= high.power);
  return { fromHz: Math.min(centres[low.cell], (last * binHz) / 2), toHz: last * binHz };
}

/** `cells` run from outside the range inwards. */
function edgeOf(cells: number[], shares: number[], cliff: typeof LOW_CLIFF): { cell: number; power: number } {
  const firstStrong = shares.findIndex((share) => share >= dbToPower(-15));
  const isCliff = (power: number, i: number): boolean =>
    i > 0 &&
    i <= firstStrong + cliff.cells &&
    shares[i] >= FAINTEST &&
    power > cliff.ratio * Math.max(...cells.slice(0, Math.max(1, i - cliff.cells + 1)));
  let cell = cells.findIndex(isCliff);
  // What leaks from a short sweep can be too strong for a cliff. Its plateau is then sought further in.
  const reach = cliff.plateauCells * (cell < 0 ? cliff.widening : 1);
  if (cell < 0) cell = shares.findIndex((share) => share >= FAINTEST);
  const edgePower = (): number => EDGE * Math.max(...cells.slice(cell, cell + reach + 1));
  while (cells[cell] < edgePower()) cell++;
  return { cell, power: edgePower() };
}
