import { InputError } from '#base';
import { type Direction, unitVector, type Vector } from '../datasets/direction.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import { energyOf, sumOf } from '../levels/level.js';
import { earResponses } from '../simulation/sphere-head.js';
import { emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import { earDelayS } from './direct-sound.js';
import { delayInPlace, ramp } from './filters.js';

/** What is kept of an HRIR, before and after its arrival. */
const BEFORE_S = 0.001;
const AFTER_S = 0.006;
const NEIGHBOURS = 4;
/** Distance to the side counts most: a direction that a set lacks is best taken from its own cone of confusion. */
const SIDE_WEIGHT = 3;
/** Above this share of its rate, a set shows its converters and not its head. */
const TRUSTED_SHARE = 0.45;

/** Both ears' transfer functions for a direction, with time 0 at the head's centre. The caller may change them. */
export type Head = (direction: Direction) => [Spectrum, Spectrum];

/** The cosine of the angle between an ear and a source. */
const earCosine = ([, y]: Vector, side: number): number => (side === 0 ? y : -y);

export function sphereHead(rateHz: number, fftSize: number): Head {
  const responseAt = earResponses(rateHz, fftSize);
  return (direction) =>
    eachEar((side) => {
      const { re, im } = responseAt(earCosine(unitVector(direction), side));
      return { re: re.slice(), im: im.slice() };
    });
}

/** A response without its delay. `lateS` is what that delay has over a sphere's. */
interface Aligned extends Spectrum {
  magnitudes: Float64Array;
  lateS: number;
}

/**
 * Any set, at any rate and direction. Delay, magnitude and the phase that remains are each blended on their own, so
 * that no comb arises. Only the delay's departure from a sphere's is blended: it stays right across gaps in the set.
 */
export function measuredHead(hrirs: HrirSet, rateHz: number, fftSize: number): Head {
  const points = Float64Array.from(hrirs.directions.flatMap(unitVector));
  const known = new Map<number, Aligned[]>();
  const alignedAt = (index: number): Aligned[] => {
    const pair = known.get(index) ?? eachEar((side) => align(hrirs, index, side, rateHz, fftSize));
    known.set(index, pair);
    return pair;
  };
  const centreS = sumOf(alignedAt(neighboursOf(points, [1, 0, 0])[0].index).map(({ lateS }) => lateS)) / 2;
  return (direction) => {
    const vector = unitVector(direction);
    const neighbours = neighboursOf(points, vector);
    return eachEar((side) => {
      const parts = neighbours.map(({ index, weight }) => ({ weight, aligned: alignedAt(index)[side] }));
      const lateS = sumOf(parts.map(({ weight, aligned }) => weight * aligned.lateS));
      return delayInPlace(
        blend(parts, fftSize),
        rateHz * (earDelayS(earCosine(vector, side)) + lateS - centreS),
      );
    });
  };
}

/** Shepard's weights as modified by Franke and Nielson (1980): they reach 0 where a neighbour drops out. */
function neighboursOf(points: Float64Array, [x, y, z]: Vector): { index: number; weight: number }[] {
  const nearest: { index: number; squared: number }[] = [];
  for (let i = 0, furthest = Infinity; i < points.length; i += 3) {
    const ahead = points[i] - x;
    const aside = SIDE_WEIGHT * (points[i + 1] - y);
    const above = points[i + 2] - z;
    const squared = ahead * ahead + aside * aside + above * above + 1e-12;
    if (squared >= furthest) continue;
    let place = Math.min(nearest.length, NEIGHBOURS);
    for (; place > 0 && nearest[place - 1].squared > squared; place--) nearest[place] = nearest[place - 1];
    nearest[place] = { index: i / 3, squared };
    if (nearest.length > NEIGHBOURS) furthest = nearest[NEIGHBOURS].squared;
  }
  // Slightly beyond the next one, so that equally distant neighbours share the weight.
  const radius = 1.001 * Math.sqrt(nearest[NEIGHBOURS]?.squared ?? Infinity);
  const used = nearest.slice(0, NEIGHBOURS);
  const weights = used.map(({ squared }) => (1 / Math.sqrt(squared) - 1 / radius) ** 2);
  return used.map(({ index }, i) => ({ index, weight: weights[i] / sumOf(weights) }));
}

function blend(parts: { weight: number; aligned: Aligned }[], fftSize: number): Spectrum {
  const { re, im } = emptySpectrum(fftSize);
  const magnitudes = new Float64Array(re.length);
  for (const { weight, aligned } of parts) {
    for (let k = 0; k < re.length; k++) {
      re[k] += weight * aligned.re[k];
      im[k] += weight * aligned.im[k];
      magnitudes[k] += weight * aligned.magnitudes[k];
    }
  }
  for (let k = 0; k < re.length; k++) {
    const scale = magnitudes[k] / (Math.sqrt(re[k] * re[k] + im[k] * im[k]) || 1);
    re[k] *= scale;
    im[k] *= scale;
  }
  return { re, im };
}

function align(hrirs: HrirSet, index: number, side: number, rateHz: number, fftSize: number): Aligned {
  const { sampleRateHz: ownHz, directions } = hrirs;
  const samples = hrirs.responses[index][side];
  const arrival = arrivalOf(samples);
  if (arrival === undefined) {
    const { azimuthDeg, elevationDeg } = directions[index];
    throw new InputError(
      `The HRIR for azimuth ${Math.round(azimuthDeg)}°, elevation ${Math.round(elevationDeg)}° is silent or damaged.`,
      'Use another HRIR set.',
    );
  }
  const first = Math.max(0, Math.floor(arrival - BEFORE_S * ownHz));
  const kept = samples.subarray(first, Math.ceil(arrival + AFTER_S * ownHz)).map((sample, i) => {
    const timeS = (first + i - arrival) / ownHz;
    return sample * ramp(2 + (2 * timeS) / BEFORE_S) * ramp(3 - (3 * timeS) / AFTER_S);
  });
  // Without its delay the spectrum is smooth, and can be read between its bins at any other rate.
  const fft = RealFft.of(fftSizeFor(4 * (BEFORE_S + AFTER_S) * ownHz));
  const own = delayInPlace(fft.forward(kept), first - arrival);
  const [re, im] = [own.re, own.im].map((part) =>
    new Float64Array(fftSize / 2 + 1).map((_, k) => {
      const bin = fft.size * Math.min(TRUSTED_SHARE, (k * rateHz) / fftSize / ownHz);
      const below = Math.floor(bin);
      return part[below] + (bin - below) * (part[below + 1] - part[below]);
    }),
  );
  const lateS = arrival / ownHz - earDelayS(earCosine(unitVector(directions[index]), side));
  return { re, im, magnitudes: re.map((part, k) => Math.sqrt(part * part + im[k] * im[k])), lateS };
}

/** The frame, with its fraction, by which a tenth of the energy has arrived. */
function arrivalOf(samples: Float32Array): number | undefined {
  let missing = energyOf(samples) / 10;
  for (let i = 0; i < samples.length && missing > 0 && missing < Infinity; i++) {
    if (samples[i] ** 2 >= missing) return i - 0.5 + missing / samples[i] ** 2;
    missing -= samples[i] ** 2;
  }
  return undefined;
}
