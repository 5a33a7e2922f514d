import { evenPoints } from '../arrays/harmonics.js';
import { directionOf, unitVector } from '../datasets/direction.js';
import { bandLimit } from '../simulation/arrivals.js';
import { earResponses } from '../simulation/sphere-head.js';
import { emptySpectrum, RealFft } from '../spectra/fft.js';

export const RATE_HZ = 32000;
const SIZE = 2048;
let rigidAt;

/** Plane waves at microphones, without spherical harmonics: a delay, a cardioid's gain, or the simulator's sphere. */
export function planeWaveArray(
  waves,
  { sphere, radiusM = 0.0875, count, directions = evenPoints(count).map(directionOf) },
) {
  const channels = directions.map((direction) => {
    const sum = emptySpectrum(SIZE);
    for (const { timeMs, levelDb, ...from } of waves) {
      const cosine = unitVector(direction).reduce((dot, value, i) => dot + value * unitVector(from)[i], 0);
      const shaped = sphere === 'rigid' && (rigidAt ??= earResponses(RATE_HZ, SIZE))(cosine);
      const delayS = 0.01 + timeMs / 1000 - (shaped ? 0 : (radiusM * cosine) / 343);
      for (let k = 0; k <= SIZE / 2; k++) {
        const hz = (k * RATE_HZ) / SIZE;
        const gain = 10 ** (levelDb / 20) * bandLimit(hz, RATE_HZ) * (sphere === 'cardioid' ? 1 + cosine : 1);
        const [cos, sin] = [Math.cos(2 * Math.PI * hz * delayS), -Math.sin(2 * Math.PI * hz * delayS)];
        const [re, im] = shaped ? [shaped.re[k], shaped.im[k]] : [1, 0];
        sum.re[k] += gain * (re * cos - im * sin);
        sum.im[k] += gain * (re * sin + im * cos);
      }
    }
    return new Float32Array(RealFft.of(SIZE).inverse(sum));
  });
  const layout = { type: 'sphere', sphere, radiusM, directions };
  return { kind: 'array', simulated: true, sampleRateHz: RATE_HZ, layout, channels };
}
