import type { Direction } from './direction.js';

export const ROOM_VERSION = 1;
/** What was analysed: a BRIR, one microphone's response, an array's, or a BRIR and an array's. */
export const ROOM_ORIGINS = ['brir', 'rir', 'array', 'both'] as const;
/** The octaves of a reflection's spectrum. */
export const REFLECTION_BANDS_HZ = [63, 125, 250, 500, 1000, 2000, 4000, 8000, 16000] as const;
export const REFLECTION_RANGE_DB = [-200, 60] as const;
export const LONGEST_ROOM_S = 60;

/** One arrival, from a direction of the room. Time, level and spectrum are relative to the direct sound. */
export interface Reflection extends Direction {
  timeMs: number;
  levelDb: number;
  /** Added to `levelDb`, for each of `REFLECTION_BANDS_HZ`. */
  spectrumDb?: number[];
}

/** The direct sound's power gain at each ear of the frontal head, in bands of a third. */
export interface DirectSound {
  hz: number[];
  leftDb: number[];
  rightDb: number[];
  /** The centre of its energy in some octaves, after the onset. Without it, it rises as fast as it can. */
  timing?: { hz: number[]; centresMs: number[]; echo?: DirectEcho };
}

/** What follows the direct sound's peak within its window: a loudspeaker's ringing, or a desk. */
export interface DirectEcho {
  /** After the onset. */
  fromMs: number;
  /** From the peak to the centre of its energy. */
  delayMs: number;
  /** Its share of the direct sound's energy, in the octaves of the timing. */
  sharesDb: number[];
}

/** One band of the frontal response, cut into cells of time. The lists have an entry for each cell. */
export interface BandCells {
  hz: number;
  /** After the onset. Each cell starts where the one before it ends. */
  endsMs: number[];
  /** Power gain a second. */
  leftDb: number[];
  rightDb: number[];
  /** Magnitude and phase of the ears' correlation, without the direct sound's delay between them. */
  coherence?: number[];
  phaseDeg?: number[];
  /** How the decay goes on after the last cell. */
  tailDbPerS: number;
}

/** All of the response's energy, twice: octaves are fine in time, and thirds in frequency. */
export interface RefinedDiffuse {
  form: 'refined';
  octaves: BandCells[];
  thirds: BandCells[];
}

/** One band's reverberation in ten numbers. */
export interface BandDecay {
  /** The level of both ears together, as a Legendre series over the time from the onset to `endS`. */
  envelopeDb: number[];
  /** Where the decay nears the noise floor. From there on it continues as a straight line. */
  endS: number;
  /** Each ear's mean power, as a share of the envelope's. */
  earShares: [number, number];
}

/** The 101 or 341 numbers of Stade (2018). A band with an `endS` of 0 is silent. */
export interface PublishedDiffuse {
  form: 'published';
  onsetFrame: number;
  /** The envelopes are relative to it. */
  peakDb: number;
  bands: BandDecay[];
  /** A Legendre series over frequency. */
  coherence: number[];
}

/** All that a synthesis knows of a room. It is the room file, key for key. */
export interface Room {
  kind: 'room';
  version: typeof ROOM_VERSION;
  origin: (typeof ROOM_ORIGINS)[number];
  simulated: boolean;
  sampleRateHz: number;
  frames: number;
  onsetFrame: number;
  /** The direct sound comes first. */
  reflections: Reflection[];
  direct: DirectSound;
  /** After the onset. There is no diffuse sound before it. */
  diffuseFromMs: number;
  diffuse: RefinedDiffuse | PublishedDiffuse;
}

/** How many numbers a room, or a part of it, holds. */
export function countNumbers(part: unknown): number {
  if (typeof part !== 'object' || part === null) return typeof part === 'number' ? 1 : 0;
  return Object.values(part).reduce<number>((sum, each) => sum + countNumbers(each), 0);
}
