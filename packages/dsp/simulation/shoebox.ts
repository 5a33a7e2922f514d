import { InputError } from '#base';
import type { Vector } from '../datasets/direction.js';
import { SPEED_OF_SOUND_M_PER_S } from './sphere-head.js';

export interface ShoeboxRoom {
  lengthM: number;
  widthM: number;
  heightM: number;
  /** Between 500 Hz and 1 kHz. */
  decayTimeS: number;
  /** From the head to the source, which stands straight ahead and faces it. */
  distanceM: number;
  source: 'omnidirectional' | 'directional';
}

export interface ImageSource {
  distanceM: number;
  /** A unit vector from the head. */
  direction: Vector;
  bounces: number;
  /** The cosine of the angle from the source's axis at which the sound left it. */
  emission: number;
}

const WALL_CLEARANCE_M = 0.5;
const MIDDLE_HZ = 707;
/** Single reflections have all turned into diffuse sound after this many mean free paths. */
const SPECULAR_PATHS = 6;

/** One room's geometry and losses, which image sources and diffuse tail share. */
export class Shoebox {
  /** Nearest first: the direct sound, then the reflections. */
  readonly images: ImageSource[];
  private readonly volumeM3: number;
  private readonly meanFreePathM: number;
  private readonly specularEndM: number;

  constructor(private readonly room: ShoeboxRoom) {
    const { lengthM, widthM, heightM, distanceM } = room;
    if (distanceM > lengthM - 2 * WALL_CLEARANCE_M) {
      throw new InputError(
        `A source ${distanceM} m away does not fit into a room that is ${lengthM} m long.`,
        `Make the room at least ${2 * WALL_CLEARANCE_M} m longer than the distance.`,
      );
    }
    this.volumeM3 = lengthM * widthM * heightM;
    this.meanFreePathM = (2 * this.volumeM3) / (lengthM * widthM + lengthM * heightM + widthM * heightM);
    this.specularEndM = distanceM + SPECULAR_PATHS * this.meanFreePathM;
    this.images = imageSources(room, this.specularEndM);
  }

  get firstReflectionS(): number {
    return this.images[1].distanceM / SPEED_OF_SOUND_M_PER_S;
  }

  get durationS(): number {
    return this.firstReflectionS + this.decayTimeS(0);
  }

  /** Walls absorb a little more with each octave, and air much more at the top. */
  decayTimeS(hz: number): number {
    const air = (atHz: number): number => 0.17 * (atHz / 4000) ** 1.8;
    const walls = (1 / this.room.decayTimeS - air(MIDDLE_HZ)) * (Math.max(hz, 100) / MIDDLE_HZ) ** 0.08;
    return 1 / (walls + air(hz));
  }

  /** Against the direct sound at 1 m. Each bounce loses what the decay does over a mean free path (Eyring). */
  imageGain({ distanceM, bounces, emission }: ImageSource, hz: number): number {
    const losses = this.decayGain((bounces * this.meanFreePathM) / SPEED_OF_SOUND_M_PER_S, hz);
    const directivity = Math.max(0, (1 + emission) / 2) ** this.beamOrder(hz);
    return (Math.sqrt(this.specularShare(distanceM)) * losses * directivity) / distanceM;
  }

  /** The diffuse sound's gain over time, for noise of power 1. Images bring an energy of 4 pi c / V a second. */
  diffuseEnvelope(hz: number, rateHz: number): (timeS: number) => number {
    const power =
      (4 * Math.PI * SPEED_OF_SOUND_M_PER_S) / this.volumeM3 / rateHz / (2 * this.beamOrder(hz) + 1);
    const perSecond = Math.log(1000) / this.decayTimeS(hz);
    return (timeS) =>
      Math.sqrt(power * (1 - this.specularShare(timeS * SPEED_OF_SOUND_M_PER_S))) *
      Math.exp(-perSecond * timeS);
  }

  private decayGain(timeS: number, hz: number): number {
    return 1000 ** (-timeS / this.decayTimeS(hz));
  }

  /** The power of a cardioid that gives the source's pattern: even in the bass, narrow in the treble. */
  private beamOrder(hz: number): number {
    return this.room.source === 'directional' ? (2 * hz) / (hz + 1500) : 0;
  }

  /** The share of the energy that still arrives as single reflections after a path of this length. */
  private specularShare(pathM: number): number {
    const firstM = this.images[1].distanceM;
    if (pathM >= this.specularEndM) return 0;
    return pathM <= firstM ? 1 : 1 - (pathM - firstM) / (this.specularEndM - firstM);
  }
}

/** Allen and Berkley (1979). The pair stands off the room's axes, so that few reflections coincide. */
function imageSources({ lengthM, widthM, heightM, distanceM }: ShoeboxRoom, reachM: number): ImageSource[] {
  const behindM = 0.55 * (lengthM - distanceM);
  const [sideM, earM] = [0.43 * widthM, Math.min(1.6, 0.43 * heightM)];
  const mirrored = (sizeM: number, sourceM: number, headM: number) => {
    const most = Math.ceil(reachM / sizeM) + 1;
    return Array.from({ length: 2 * most + 1 }, (_, i) => {
      const cell = i - most;
      const offsetM = cell * sizeM + (cell % 2 === 0 ? sourceM : sizeM - sourceM) - headM;
      return { offsetM, bounces: Math.abs(cell) };
    });
  };
  const images: ImageSource[] = [];
  for (const x of mirrored(lengthM, behindM + distanceM, behindM)) {
    for (const y of mirrored(widthM, sideM, sideM)) {
      for (const z of mirrored(heightM, earM, earM)) {
        const pathM = Math.hypot(x.offsetM, y.offsetM, z.offsetM);
        if (pathM >= reachM) continue;
        images.push({
          distanceM: pathM,
          direction: [x.offsetM / pathM, y.offsetM / pathM, z.offsetM / pathM],
          bounces: x.bounces + y.bounces + z.bounces,
          emission: ((-1) ** x.bounces * x.offsetM) / pathM,
        });
      }
    }
  }
  return images.sort((a, b) => a.distanceM - b.distanceM);
}
