import { InputError } from '#base';

/**
 * How one stretch of a response is convolved, in frames. Output is made in segments that start `hop` apart and
 * are `hop + fade` long. The overlap lets one orientation fade into the next without convolving twice.
 */
export interface LevelLayout {
  /** The stretch of the response, from `start` up to `end`. */
  start: number;
  end: number;
  hop: number;
  fade: number;
  /** A multiple of `hop`, so that all partitions draw on one series of signal spectra. */
  partition: number;
  /** At least `partition + hop + fade`. */
  fftSize: number;
  /** A segment's orientation is fixed this long before it sounds, and the work on it is spread over that time. */
  lead: number;
  /** Whether it is stored in the forms that save memory: see `piecesOf`. */
  isCompact: boolean;
}

export const DEFAULT_BLOCK_FRAMES = 256;
const BLOCK_SIZES = [64, 128, 256, 512, 1024];
const HEAD_S = 0.04;
const TAIL_FFT_S = 0.32;
const LONGEST_LAG_S = 0.1;

export function checkBlockFrames(blockFrames: number): void {
  if (!BLOCK_SIZES.includes(blockFrames))
    throw new InputError(`A block cannot be ${blockFrames} frames long.`, 'Use 64, 128, 256, 512 or 1024.');
}

/** The head, which follows the listener block by block, and the tail. */
export function levelLayouts(sampleRateHz: number, blockFrames: number): LevelLayout[] {
  checkBlockFrames(blockFrames);
  const partition = 2 * blockFrames;
  const end = Math.ceil((HEAD_S * sampleRateHz) / partition) * partition;
  const head = {
    start: 0,
    end,
    hop: blockFrames,
    fade: blockFrames,
    partition,
    fftSize: 2 * partition,
    lead: 0,
    isCompact: false,
  };
  return [head, tailLayout(sampleRateHz, end)];
}

function tailLayout(sampleRateHz: number, start: number): LevelLayout {
  const fftSize = Math.max(256, 2 ** Math.ceil(Math.log2(TAIL_FFT_S * sampleRateHz)));
  const fade = fftSize / 64;
  // A turn that just misses one segment waits a hop for the next to be begun, a lead for it to sound, and a fade.
  const hopAndLead = Math.floor(LONGEST_LAG_S * sampleRateHz) - fade;
  const shortestLead = 2 * fade;
  const hopsInFft = Math.ceil((fftSize - fade) / Math.max(4, hopAndLead - shortestLead));
  const hop = 4 * Math.floor((fftSize - fade) / hopsInFft / 4);
  const lead = Math.max(1, Math.min(hop / 2, hopAndLead - hop));
  const partition = (hopsInFft - 1) * hop;
  return { start, end: Infinity, hop, fade, partition, fftSize, lead, isCompact: true };
}

export function partitionCount(layout: LevelLayout, responseFrames: number): number {
  return Math.max(0, Math.ceil((Math.min(layout.end, responseFrames) - layout.start) / layout.partition));
}
