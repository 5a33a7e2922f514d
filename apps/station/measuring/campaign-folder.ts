import { readdir, readFile, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '#base';
import { framesOf, type Orientation, type Signal } from '#dsp';
import { readSignal, writeFileAtomically, writeSignal } from '#formats';
import { type Plan, planSchema } from './plan.js';

const VERSION = 1;
const HEAD = 'campaign.json';
const OUR_FILE = /^(campaign\.json|yaw[-\d.]+_pitch[-\d.]+\.(wav|json)|\.[\da-f-]{36}\.part)$/;

/** The settings, by flag, that every orientation of a set must share. */
export type Setup = Record<string, string>;

const headSchema = z.object({
  version: z.literal(VERSION),
  startedAt: z.string(),
  setup: z.record(z.string(), z.string()),
  plan: planSchema,
});
type Head = z.infer<typeof headSchema>;

const notesSchema = z.object({
  /** The device's stretch of one latency, and where in the deconvolved take the responses begin. */
  stretch: z.string(),
  originFrames: z.int(),
  /** The mean onset, less that of the first orientation. */
  onsetFrames: z.number(),
  isRealigned: z.boolean(),
  isCutShort: z.boolean(),
  levelDb: z.number(),
  /** Of the recording, and of all its responses together. */
  peakDb: z.number(),
  energyDb: z.number(),
  /** The worst of all ears and loudspeakers. */
  snrDb: z.number(),
  bands: z.array(z.object({ hz: z.number(), snrDb: z.number() })),
});
export type TakeNotes = z.infer<typeof notesSchema>;

const savedSchema = notesSchema.extend({
  yawDeg: z.number(),
  pitchDeg: z.number(),
  savedAt: z.string(),
  frames: z.int(),
  /** The faults of the takes that were thrown away before this one. */
  repeated: z.array(z.string()),
});
export type SavedOrientation = z.infer<typeof savedSchema>;

/** A campaign under way: a WAV for each orientation, which counts once its notes lie beside it. */
export class CampaignFolder {
  constructor(readonly path: string) {}

  /** Null if nothing was begun. Refuses a campaign with another setup. */
  async head(setup: Setup): Promise<Head | null> {
    const file = join(this.path, HEAD);
    const text = await readFile(file, 'utf8').catch(() => null);
    if (text === null) return null;
    const head = parsed(headSchema, text);
    if (!head) {
      const remedy = 'Continue it with the version that began it, or discard it with --restart.';
      throw new InputError('This campaign is damaged, or from a newer Auralab.', remedy, { file });
    }
    const other = Object.keys(setup).find((flag) => setup[flag] !== head.setup[flag]);
    if (other === undefined) return head;
    throw new InputError(
      `An unfinished campaign of this name has ${other} ${head.setup[other]}, not ${setup[other]}.`,
      'Give the same to continue it, choose another name, or discard it with --restart.',
    );
  }

  begin(setup: Setup, plan: Plan): Promise<void> {
    const head: Head = { version: VERSION, startedAt: new Date().toISOString(), setup, plan };
    return writeFileAtomically(join(this.path, HEAD), JSON.stringify(head, null, 2));
  }

  /** In the order of their saving. One whose files are missing or damaged is left out, and so measured again. */
  async saved(orientations: Orientation[]): Promise<SavedOrientation[]> {
    const found: SavedOrientation[] = [];
    for (const orientation of orientations) {
      const notes = parsed(
        savedSchema,
        await readFile(this.fileOf(orientation, 'json'), 'utf8').catch(() => ''),
      );
      const responses = notes && (await this.responses(orientation).catch(() => undefined));
      if (responses && framesOf(responses) === notes.frames) found.push(notes);
    }
    return found.sort((a, b) => a.savedAt.localeCompare(b.savedAt));
  }

  async save(notes: SavedOrientation, responses: Signal): Promise<void> {
    await writeSignal(this.fileOf(notes, 'wav'), responses);
    await writeFileAtomically(this.fileOf(notes, 'json'), JSON.stringify(notes));
  }

  responses(orientation: Orientation): Promise<Signal> {
    return readSignal(this.fileOf(orientation, 'wav'));
  }

  /** Leaves what somebody else has put there. */
  async discard(): Promise<void> {
    await rm(join(this.path, HEAD), { force: true }).catch(() => {});
    for (const name of await readdir(this.path).catch(() => []))
      if (OUR_FILE.test(name)) await rm(join(this.path, name));
    await rmdir(this.path).catch(() => {});
  }

  private fileOf({ yawDeg, pitchDeg }: Orientation, extension: string): string {
    return join(this.path, `yaw${yawDeg}_pitch${pitchDeg}.${extension}`);
  }
}

function parsed<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
