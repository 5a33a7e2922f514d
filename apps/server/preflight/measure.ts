import { z } from 'zod';
import {
  earRelation,
  flatCrests,
  framesUntil,
  frontalIndex,
  lagBetween,
  offsetDb,
  onsetFrame,
  pauseFloor,
  peakOf,
  responseAt,
  type Signal,
  sketchOf,
  sumOf,
  tailFloor,
} from '#dsp';
import type { FileStore } from '../store/file-store.js';
import type { AudioSource } from '../store/stored-audio.js';
import { coverageOf, coverageSchema } from './coverage.js';

/** Raise it when a measure changes: it is part of the cache key. */
const VERSION = 2;

const traitsSchema = z.object({
  onsetS: z.number(),
  flatCrests: z.int(),
  balanceDb: z.number(),
  correlation: z.number(),
  floor: z.object({ levelDb: z.number(), steady: z.boolean() }),
  sketch: z.array(z.number()),
});
const signalSchema = traitsSchema.extend({ offsetDb: z.number() });
const setSchema = traitsSchema.extend({
  coverage: coverageSchema,
  /** Until all but `DECAYED_DB` of its energy has come, and until only silence follows. */
  decayS: z.number(),
  endS: z.number(),
});
export type SetTraits = z.infer<typeof setSchema>;
export type Traits = z.infer<typeof traitsSchema>;

const lagSchema = z.object({ lagS: z.number(), correlation: z.number() });
const DECAYED_DB = -30;
const LAG_EXCERPT_S = 4;

/** Measures stored signals and datasets, each once. No stimulus has to be rendered for it. */
export class Measurer {
  private readonly known = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: FileStore,
    private readonly audio: AudioSource,
  ) {}

  signal(hash: string): Promise<z.infer<typeof signalSchema>> {
    return this.once(`signal ${hash}`, signalSchema, async () => {
      const { channels, sampleRateHz } = await this.audio.signal(hash);
      const [left, right = left] = channels;
      return {
        onsetS: onsetFrame([left, right]) / sampleRateHz,
        flatCrests: sumOf(channels.map((channel) => flatCrests(channel))),
        ...earRelation(channels),
        floor: pauseFloor(channels, sampleRateHz),
        sketch: sketchOf([left, right]),
        offsetDb: offsetDb(channels),
      };
    });
  }

  /** Onset, ears and floor are those of the frontal response. */
  dataset(hash: string): Promise<SetTraits> {
    return this.once(`dataset ${hash}`, setSchema, async () => {
      const set = await this.audio.dataset(hash);
      const frontal = responseAt(set, frontalIndex(set));
      const ears = set.own.flat();
      const peak = peakOf(ears);
      return {
        onsetS: onsetFrame(frontal) / set.sampleRateHz,
        flatCrests: sumOf(ears.map((ear) => flatCrests(ear, peak))),
        ...earRelation(frontal),
        floor: tailFloor(frontal),
        sketch: sketchOf([...ears, ...set.sharedTail]),
        coverage: coverageOf(set.orientations),
        decayS: framesUntil(frontal, DECAYED_DB) / set.sampleRateHz,
        endS: framesUntil(frontal, -Infinity) / set.sampleRateHz,
      };
    });
  }

  /** How much later the signal `b` runs than `a`. */
  lag(a: string, b: string): Promise<z.infer<typeof lagSchema>> {
    return this.once(`lag ${a} ${b}`, lagSchema, async () => {
      const [first, second] = [await this.audio.signal(a), await this.audio.signal(b)];
      const { frames, correlation } = lagBetween(excerptOf(first), excerptOf(second));
      return { lagS: frames / first.sampleRateHz, correlation };
    });
  }

  private async once<T>(key: string, schema: z.ZodType<T>, make: () => Promise<T>): Promise<T> {
    if (!this.known.has(key)) this.known.set(key, this.store.cached(['traits', VERSION, key], schema, make));
    return schema.parse(await this.known.get(key));
  }
}

const excerptOf = ({ channels, sampleRateHz }: Signal): Float32Array =>
  channels[0].subarray(0, LAG_EXCERPT_S * sampleRateHz);
