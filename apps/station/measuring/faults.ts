import { dbToGain, energyOf, gainToDb, peakOf } from '#dsp';

export const FAULT_KINDS = ['clipping', 'dropout', 'dead-channel', 'poor-snr', 'unsteady', 'moved'] as const;

const REMEDIES: Record<(typeof FAULT_KINDS)[number], string> = {
  clipping: "Lower --level, and leave the microphones' gain as it is.",
  dropout: 'Close other programs, and connect the interface without a hub.',
  'dead-channel': 'Check the cables, the phantom power and the channel numbers.',
  'poor-snr': 'Quieten the room, raise --level or --averages, or accept less with --min-snr.',
  unsteady: 'Keep the room still and quiet, wait longer with --settle, or give a long decay more --length.',
  moved: 'Put the head and the loudspeakers back, or begin again with --restart.',
};

/** Why a take is not good. The message names the fault first. */
export class BadTake extends Error {
  readonly remedy: string;

  constructor(
    readonly kind: (typeof FAULT_KINDS)[number],
    message: string,
  ) {
    super(message);
    this.remedy = REMEDIES[kind];
  }
}

/** One input's samples, under the name that a user knows it by. */
export interface Track {
  name: string;
  samples: Float32Array;
  rateHz: number;
}

const FULL_SCALE = dbToGain(-0.1);
const SHORTEST_HOLE = 32;
const BLOCK_S = 0.05;

const timeIn = ({ rateHz }: Track, frame: number): string => `${(frame / rateHz).toFixed(2)} s`;

/** What a recording shows before it is deconvolved. */
export function checkSamples(track: Track): void {
  const { name, samples } = track;
  const peak = peakOf([samples]);
  if (!Number.isFinite(peak))
    throw new BadTake('dropout', `Dropout: ${name} delivered values that are no numbers.`);
  if (peak === 0) throw new BadTake('dead-channel', `Dead channel: ${name} is silent.`);
  const clipped =
    peak >= FULL_SCALE ? samples.findIndex((each) => Math.abs(each) >= FULL_SCALE) : flatTop(samples, peak);
  if (clipped >= 0)
    throw new BadTake(
      'clipping',
      `Clipping: ${name} hits its limit of ${gainToDb(peak).toFixed(1)} dB at ${timeIn(track, clipped)}.`,
    );
  const hole = holeIn(samples, peak);
  if (hole >= 0) throw new BadTake('dropout', `Dropout: ${name} has a hole at ${timeIn(track, hole)}.`);
}

/** Clipping ahead of a digital gain stays below full scale: a steep rise to several equal samples at the peak. */
function flatTop(samples: Float32Array, peak: number): number {
  // Coarse steps make flat tops by themselves.
  if (peak < dbToGain(-40)) return -1;
  for (let i = 1; i < samples.length - 3; i++) {
    const top = samples[i];
    if (Math.abs(top) !== peak || Math.abs(top - samples[i - 1]) < 0.02 * peak) continue;
    if (samples[i + 1] === top && samples[i + 2] === top && samples[i + 3] === top) return i;
  }
  return -1;
}

/** Digital silence with sound right up to both of its ends. */
function holeIn(samples: Float32Array, peak: number): number {
  const isLoud = (from: number) =>
    peakOf([samples.subarray(Math.max(0, from), from + 8)]) > Math.max(0.02 * peak, 1e-3);
  let start = 0;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] === 0) continue;
    if (i - start >= SHORTEST_HOLE && isLoud(start - 8) && isLoud(i)) return start;
    start = i + 1;
  }
  return -1;
}

/**
 * The passes of a take hold the same sound, unless samples were lost, something moved or somebody made a noise. This
 * finds what no driver reports. The track is silent before the first pass.
 */
export function checkPasses(
  track: Track,
  passes: { firstFrame: number; frames: number; count: number },
): void {
  const { name, samples, rateHz } = track;
  const { firstFrame, frames, count } = passes;
  const block = Math.round(BLOCK_S * rateHz);
  const startsIn = (from: number, length: number) =>
    Array.from({ length: Math.floor(length / block) }, (_, i) => from + i * block);
  const energyAt = (from: number) => energyOf(samples, from, from + block);
  const loudest = (starts: number[]) => starts.reduce((most, from) => Math.max(most, energyAt(from)), 0);
  const blocks = startsIn(firstFrame, frames);
  // The difference of two noises has twice their energy, and rumble swells by 12 dB more.
  const least = Math.max(32 * loudest(startsIn(0, firstFrame)), 1e-4 * loudest(blocks));
  for (let pass = 1; pass < count; pass++) {
    for (const from of blocks) {
      const later = from + pass * frames;
      let difference = 0;
      for (let i = 0; i < block; i++) difference += (samples[from + i] - samples[later + i]) ** 2;
      // Air that moves changes a room's late sound a little, so 15 dB below the sound passes.
      if (difference <= least || difference <= 0.03 * energyAt(from)) continue;
      throw new BadTake(
        'unsteady',
        `Dropout or disturbance: at ${name}, sweeps 1 and ${pass + 1} differ ${timeIn(track, from - firstFrame)} after their start.`,
      );
    }
  }
}

/** Noise alone reaches 15 dB. */
const LEAST_SNR_DB = 20;
/** A head shades an ear by up to about 25 dB over all frequencies. Much less is an unplugged input's crosstalk. */
const LARGEST_ILD_DB = 40;

/** `responses` and `snrDb` have an item for each of `names`; `source` names the loudspeaker. */
export function checkResponses(
  { responses, snrDb }: { responses: Float32Array[]; snrDb: number[] },
  { names, source, minSnrDb }: { names: string[]; source: string; minSnrDb: number },
): void {
  const levelsDb = responses.map((response) => gainToDb(Math.sqrt(energyOf(response))));
  const dead = names.filter(
    (_, i) => !(snrDb[i] >= LEAST_SNR_DB) || levelsDb[i] < Math.max(...levelsDb) - LARGEST_ILD_DB,
  );
  if (dead.length > 0)
    throw new BadTake('dead-channel', `Dead channel: nothing of ${source} arrives at ${dead.join(' or ')}.`);
  const worst = snrDb.indexOf(Math.min(...snrDb));
  if (snrDb[worst] >= minSnrDb) return;
  throw new BadTake(
    'poor-snr',
    `Poor signal-to-noise ratio: ${source} has ${snrDb[worst].toFixed(1)} dB at ${names[worst]}, and ${minSnrDb} dB are asked.`,
  );
}
