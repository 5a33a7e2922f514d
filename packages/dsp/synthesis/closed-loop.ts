import { eachEar } from '../datasets/ears.js';
import type { BandCells, RefinedDiffuse } from '../datasets/room.js';
import { emptySpectrum, fftSizeFor, type Spectrum } from '../spectra/fft.js';
import { cellCoherence, powerCurve, type Span, spansOf } from './band-cells.js';
import type { Complex } from '../spectra/complex.js';
import { coherenceOf, mixingBetween, mixInPlace, type Moments, momentsOf, UNMIXED } from './ear-mixing.js';
import { addAt } from './filters.js';
import { addGated } from './gate.js';
import { clamp } from './numbers.js';
import { type Division, type Envelope, OCTAVES, type Subband, THIRDS, type Timeline } from './subbands.js';

/** Up to here arrivals overlap and interfere, so that the noise must answer their waveform and not only their energy. */
const BASS_HZ = 710;
/** Low bands settle slowly and cost little: they get this many passes in each round. */
const BASS_PASSES = 6;
/** Holds the bass and what a gate spreads it to. */
const BASS_RATE_HZ = 4000;
/** A pass changes a cell's energy by at most this factor. */
const LARGEST_STEP = 6;
/** Noise that is less than about this share of its cell is not made to answer for the rest. */
const LEAST_SHARE = 0.05;
/** An octave's long cells are held to their curve in pieces of this many times the inverse width, and 15 ms. */
const PIECE = { widths: 3, shortestS: 0.015 };

/** The tail is held for this much decay. */
const TAIL_DB = 60;

interface Goal extends Span {
  energies: number[];
  coherence?: Complex;
}

interface Target {
  band: Subband;
  isBass: boolean;
  goals: Goal[];
  /** The band's part of the sound that is given. */
  given: Envelope[];
}

/**
 * Corrects noise until it and a given sound together have the energy and coherence of every cell of a description.
 * It alternates between projections: on the thirds, on the octaves, and on silence before `startMs`.
 */
export class ClosedLoop {
  private readonly divisions: Target[][];

  constructor(
    private readonly timeline: Timeline,
    { thirds, octaves }: RefinedDiffuse,
    given: Spectrum[],
    private readonly startMs: number,
  ) {
    const targetsOf = (all: BandCells[], division: Division): Target[] =>
      all.map((cells) => {
        const band = timeline.band(cells.hz, division);
        const goals = goalsOf(band, cells, division, band.indexAt(startMs));
        return {
          band,
          isBass: cells.hz < BASS_HZ,
          goals,
          given: given.map((spectrum) => band.split(spectrum)),
        };
      });
    this.divisions = [targetsOf(thirds, THIRDS), targetsOf(octaves, OCTAVES)];
  }

  /** One round, in place. */
  correct(noise: Spectrum[]): void {
    const { fft, rateHz } = this.timeline;
    const bassSize = Math.min(fft.size, fftSizeFor((fft.size * BASS_RATE_HZ) / rateHz));
    for (let pass = 1; pass < BASS_PASSES; pass++) {
      for (const targets of this.divisions)
        this.pass(
          noise,
          targets.filter(({ isBass }) => isBass),
          bassSize,
        );
    }
    for (const targets of this.divisions) this.pass(noise, targets, fft.size);
  }

  private pass(noise: Spectrum[], targets: Target[], fftSize: number): void {
    const changes = eachEar(() => emptySpectrum(fftSize));
    for (const target of targets)
      changeOf(target, noise).forEach((change, side) => target.band.addTo(changes[side], change));
    addGated(noise, changes, this.timeline, this.startMs);
  }
}

/** The octaves hold the noise to their curves: in pieces of each cell that it fills, and along the tail. */
function goalsOf(band: Subband, cells: BandCells, division: Division, start: number): Goal[] {
  const curves = eachEar((side) => powerCurve(band, cells, side));
  const spans = spansOf(band, cells);
  const { to: last } = spans[spans.length - 1];
  const tail = {
    from: last,
    to: Math.min(band.size, last - Math.round((TAIL_DB * band.rateHz) / cells.tailDbPerS)),
  };
  const piece = band.rateHz * Math.max(PIECE.shortestS, PIECE.widths / band.widthHz);
  return (division === OCTAVES ? [...spans, tail] : spans).flatMap(({ from, to }, i) => {
    const count = division === OCTAVES && from >= start ? Math.max(1, Math.floor((to - from) / piece)) : 1;
    const edge = (n: number): number => from + Math.round((n * (to - from)) / count);
    return Array.from({ length: count }, (_, n) => ({
      from: i === 0 ? 0 : edge(n),
      to: edge(n + 1),
      energies: curves.map((curve) => curve.subarray(edge(n), edge(n + 1)).reduce((a, b) => a + b, 0)),
      coherence: i < spans.length ? cellCoherence(cells, i) : undefined,
    }));
  });
}

function changeOf({ band, isBass, goals, given }: Target, noise: Spectrum[]): Envelope[] {
  const own = noise.map((spectrum) => band.split(spectrum));
  const whole = own.map(({ re, im }, side) => {
    const sum = isBass ? { re, im } : { re: re.slice(), im: im.slice() };
    addAt(sum.re, given[side].re);
    addAt(sum.im, given[side].im);
    return sum;
  });
  for (const goal of goals) {
    const sum = momentsOf(whole, goal.from, goal.to);
    const part = isBass ? sum : momentsOf(own, goal.from, goal.to);
    const gains = eachEar((side) => {
      const weight = part.energies[side] + LEAST_SHARE * sum.energies[side];
      const step = weight > 0 ? (goal.energies[side] - sum.energies[side]) / weight : 0;
      return Math.sqrt(clamp(1 + step, 1 / LARGEST_STEP, LARGEST_STEP));
    });
    const balance = Math.sqrt(part.energies[0] / part.energies[1]);
    const mixes = balance > 1e-4 && balance < 1e4 && goal.coherence;
    const mixing = mixes ? mixingBetween(coherenceOf(part), neededCoherence(mixes, sum, part)) : UNMIXED;
    mixInPlace(own, goal, mixing, { gains, balance: mixes ? balance : 1, kept: 1 });
  }
  for (const part of own.flatMap(({ re, im }) => [re, im])) part.fill(0, goals[goals.length - 1].to);
  return own;
}

/** The coherence with which a part would make up for what the sum lacks. */
function neededCoherence(wanted: Complex, sum: Moments, part: Moments): Complex {
  const [ofSum, ofPart] = [coherenceOf(sum), coherenceOf(part)];
  const share = Math.sqrt((part.energies[0] * part.energies[1]) / (sum.energies[0] * sum.energies[1]));
  const step = share / (share ** 2 + LEAST_SHARE);
  return { re: ofPart.re + step * (wanted.re - ofSum.re), im: ofPart.im + step * (wanted.im - ofSum.im) };
}
