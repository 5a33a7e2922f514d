import { InputError } from '#base';
import type { ArrayResponse, SphereLayout } from '../datasets/array-response.js';
import { unitVector } from '../datasets/direction.js';
import { dbToGain, sumOf } from '../levels/level.js';
import { SPEED_OF_SOUND_M_PER_S } from '../simulation/sphere-head.js';
import { emptySpectrum, fftSizeFor, multiplySpectra, RealFft, type Spectrum } from '../spectra/fft.js';
import { dot, mix } from '../spectra/vectors.js';
import { harmonicFit, orderForPoints } from './harmonic-fit.js';
import { harmonicCount, orderOf } from './harmonics.js';
import type { Complex } from '../spectra/complex.js';
import { modeStrengths, orderAt } from './mode-strength.js';

/** Room for the ringing of radial filters. */
const PADDING_S = 0.08;
/** Orders beyond those that are wanted are fitted too, so that an uneven grid does not fold them down. */
const SPARE_ORDERS = 8;

export interface DecompositionOptions {
  /** Fewer are used if the array resolves fewer. */
  order: number;
  /** The most that a radial filter may amplify. */
  gainLimitDb: number;
  /** Only the first so many are decomposed. */
  frames?: number;
  progress?(share: number): void;
}

/** A sound field as its density of plane waves, in spherical harmonics (ACN, N3D). */
export interface PlaneWaves {
  order: number;
  sampleRateHz: number;
  frames: number;
  fft: RealFft;
  spectra: Spectrum[];
  /** Above it, orders that the grid does not resolve fold into the others. Infinite where the grid is unknown. */
  aliasingHz: number;
  /** How much of each order the limited radial filters pass, 0 to 1. */
  gainsAt(hz: number): number[];
  /** The power of each order's harmonics in a diffuse field of power 1, with an estimate of what is folded in. */
  diffusePowersAt(hz: number): number[];
}

export function decompose(array: ArrayResponse, options: DecompositionOptions): PlaneWaves {
  const { layout, channels, sampleRateHz } = array;
  const frames = Math.min(channels[0].length, options.frames ?? Infinity);
  const fft = RealFft.of(fftSizeFor(frames + PADDING_S * sampleRateHz));
  if (layout.type === 'ambisonic') {
    const order = Math.min(options.order, orderOf(channels.length - 1));
    const spectra = channels
      .slice(0, harmonicCount(order))
      .map((each) => fft.forward(each.subarray(0, frames)));
    const whole = (): number[] => new Array<number>(order + 1).fill(1);
    return {
      order,
      sampleRateHz,
      frames,
      fft,
      spectra,
      aliasingHz: Infinity,
      gainsAt: whole,
      diffusePowersAt: whole,
    };
  }
  const sphere = new Sphere(layout, options);
  const filters = Array.from({ length: sphere.order + 1 }, () => emptySpectrum(fft.size));
  for (let k = 0; k <= fft.size / 2; k++) {
    sphere.filtersAt((k * sampleRateHz) / fft.size).forEach(({ re, im }, n) => {
      filters[n].re[k] = re;
      filters[n].im[k] = im;
    });
  }
  const spectra = sphere.rows.map((row, channel) => {
    options.progress?.(channel / sphere.rows.length);
    const spectrum = fft.forward(mix(channels, row, frames));
    multiplySpectra(spectrum, filters[orderOf(channel)], spectrum);
    return spectrum;
  });
  const { order, aliasingHz, gainsAt, diffusePowersAt } = sphere;
  return { order, sampleRateHz, frames, fft, spectra, aliasingHz, gainsAt, diffusePowersAt };
}

const powerOf = ({ re, im }: Complex): number => re * re + im * im;

class Sphere {
  readonly order: number;
  readonly rows: Float64Array[];
  readonly aliasingHz: number;
  private readonly gridOrder: number;
  private readonly gainLimit: number;
  /** The frequency at which kr is 1. */
  private readonly unitHz: number;

  constructor(
    private readonly layout: SphereLayout,
    options: DecompositionOptions,
  ) {
    const possible = orderForPoints(layout.directions.length);
    const asked = Math.min(possible, options.order + SPARE_ORDERS);
    const fit = harmonicFit(layout.directions.map(unitVector), asked, layout.weights);
    if (fit.order < 1) {
      throw new InputError(
        'The microphones do not surround the centre: they are too few, or lie in a plane or to one side.',
        'Check the grid and the unit of its angles, or encode the response as Ambisonics first.',
      );
    }
    this.gridOrder = fit.order < asked ? fit.order : possible;
    this.order = Math.min(options.order, fit.order);
    this.rows = fit.rows.slice(0, harmonicCount(this.order));
    this.gainLimit = dbToGain(options.gainLimitDb);
    this.unitHz = SPEED_OF_SOUND_M_PER_S / (2 * Math.PI * layout.radiusM);
    this.aliasingHz = this.gridOrder * this.unitHz;
  }

  filtersAt(hz: number): Complex[] {
    return this.strengthsAt(hz, this.order).map((b) => {
      const scale = this.passed(b) / (powerOf(b) || 1);
      return { re: b.re * scale, im: -b.im * scale };
    });
  }

  readonly gainsAt = (hz: number): number[] => this.strengthsAt(hz, this.order).map((b) => this.passed(b));

  /** A grid of order N keeps order n free of all up to 2N + 1 - n; what lies beyond acts on it as noise does. */
  readonly diffusePowersAt = (hz: number): number[] => {
    const strengths = this.strengthsAt(hz, Math.max(this.order, orderAt(hz / this.unitHz)));
    const powers = strengths.map((b, n) => (2 * n + 1) * powerOf(b));
    const noiseGain = dot(this.rows[0], this.rows[0]);
    return this.filtersAt(hz).map(
      (filter, n) =>
        powerOf(filter) *
        (powerOf(strengths[n]) + noiseGain * sumOf(powers.slice(2 * this.gridOrder + 2 - n))),
    );
  };

  private strengthsAt(hz: number, order: number): Complex[] {
    return modeStrengths(this.layout.sphere, hz / this.unitHz, order);
  }

  /** The arctangent knee that Stade (2018) uses on 1 / b. */
  private passed(b: Complex): number {
    const headroom = (2 / Math.PI) * this.gainLimit * Math.sqrt(powerOf(b));
    return headroom * Math.atan2(1, headroom);
  }
}
