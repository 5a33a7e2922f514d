import { Random } from '#base';
import { evenPoints, harmonicCount, harmonicsAt, orderOf } from '../arrays/harmonics.js';
import { modeStrengths, orderAt } from '../arrays/mode-strength.js';
import type { ArrayResponse } from '../datasets/array-response.js';
import { directionOf } from '../datasets/direction.js';
import { requireComputable } from '../datasets/size-limit.js';
import { sumOf } from '../levels/level.js';
import { addScaled, mix } from '../spectra/vectors.js';
import { Arrivals } from './arrivals.js';
import { DecayingNoise } from './decaying-noise.js';
import { Shoebox, type ShoeboxRoom } from './shoebox.js';
import { asRecorded, type SimulationOptions } from './simulate-room.js';
import { HEAD_RADIUS_M, SPEED_OF_SOUND_M_PER_S } from './sphere-head.js';

/** The diffuse field is exact up to this order. The rest is one noise for each sector, with a random sign. */
const HIGHEST_ORDER = 7;
const SECTORS = 24;

/** The power of one harmonic of each order on the sphere, and last that of all higher orders together. */
function diffusePowers(hz: number): number[] {
  const kr = (2 * Math.PI * hz * HEAD_RADIUS_M) / SPEED_OF_SOUND_M_PER_S;
  const powers = modeStrengths('rigid', kr, Math.max(HIGHEST_ORDER, orderAt(kr))).map(
    ({ re, im }) => re * re + im * im,
  );
  const rest = powers.map((power, n) => (n > HIGHEST_ORDER ? (2 * n + 1) * power : 0));
  return [...powers.slice(0, HIGHEST_ORDER + 1), sumOf(rest)];
}

/** The room of `simulateRoom`, heard by microphones spread evenly over the same rigid sphere. */
export function simulateArray(
  room: ShoeboxRoom,
  options: Omit<SimulationOptions, 'yawStepDeg'> & { microphones: number },
): ArrayResponse {
  const { sampleRateHz, microphones } = options;
  const shoebox = new Shoebox(room);
  const frames = Math.ceil(shoebox.durationS * sampleRateHz);
  requireComputable(
    frames * microphones,
    `${microphones} microphones of ${shoebox.durationS.toFixed(1)} s`,
    'Choose fewer, a shorter decay time or a lower rate.',
  );
  const arrivals = new Arrivals(shoebox, sampleRateHz);
  const random = new Random(options.seed, 'array');
  const noise = new DecayingNoise(shoebox, sampleRateHz, frames, random);
  const gains = noise.gainsFor(diffusePowers);
  const harmonics = Array.from({ length: harmonicCount(HIGHEST_ORDER) }, (_, i) =>
    noise.next(gains[orderOf(i)]),
  );
  const sectors = Array.from({ length: SECTORS }, () => noise.next(gains[HIGHEST_ORDER + 1]));
  const points = evenPoints(microphones);
  const directions = points.map(directionOf);
  const channels = points.map((point, index) => {
    options.progress?.(index / microphones);
    const pressure = mix(harmonics, harmonicsAt(point, HIGHEST_ORDER), frames);
    const sector = Math.floor((directions[index].azimuthDeg / 360 + 1) * SECTORS) % SECTORS;
    addScaled(pressure, sectors[sector], 2 * random.below(2) - 1);
    arrivals.addTo(pressure, point);
    return asRecorded(pressure, sampleRateHz);
  });
  const layout = { type: 'sphere', sphere: 'rigid', radiusM: HEAD_RADIUS_M, directions } as const;
  return { kind: 'array', simulated: true, sampleRateHz, layout, channels };
}
