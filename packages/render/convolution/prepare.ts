import { type BrirSet, type Orientation, responseLength } from '#dsp';
import { ConvolutionFft, Workspace } from '#dsp/kernels';
import { type LevelLayout, levelLayouts } from './layout.js';
import { type Piece, piecesOf } from './pieces.js';

/** A stretch of one response, for both ears, in a form that only the engine reads. */
export type Partition = Float32Array<ArrayBuffer>;

/** One orientation's partitions, level by level. */
export type PreparedResponse = Partition[][];

/**
 * A set as the engine plays it. It is plain data outside any WASM memory, so it can be made on another thread and
 * transferred, equal partitions can be one array, and only the machine limits how many sets a trial has.
 */
export interface PreparedSet {
  sampleRateHz: number;
  blockFrames: number;
  responseFrames: number;
  orientations: Orientation[];
  responses: PreparedResponse[];
}

export function prepareSet(set: BrirSet, blockFrames: number): PreparedSet {
  return {
    sampleRateHz: set.sampleRateHz,
    blockFrames,
    responseFrames: responseLength(set),
    orientations: set.orientations,
    responses: [...prepareResponses(set, blockFrames)],
  };
}

/** The responses of `prepareSet` one at a time. Partitions within the shared tail are the same arrays in each. */
export function* prepareResponses(set: BrirSet, blockFrames: number): Generator<PreparedResponse> {
  const workspace = new Workspace();
  const levels = levelLayouts(set.sampleRateHz, blockFrames).map((each) =>
    levelPreparer(workspace, each, set),
  );
  for (let index = 0; index < set.own.length; index++) yield levels.map((prepare) => prepare(index));
}

function levelPreparer(
  workspace: Workspace,
  layout: LevelLayout,
  set: BrirSet,
): (index: number) => Partition[] {
  const { fftSize } = layout;
  const fft = new ConvolutionFft(workspace, fftSize);
  const [scratch, packed] = [0, 1].map(() => workspace.allocate(2 * fftSize));
  const ownFrames = set.own[0][0].length;
  const pieces = piecesOf(layout, responseLength(set));
  const shared: Partition[] = [];

  function make(index: number, { form, from, frames, length }: Piece): Partition {
    const { heap } = workspace;
    heap.fill(0, scratch, scratch + 2 * fftSize);
    for (const ear of [0, 1]) {
      const place = scratch + ear * (form === 'samples' ? frames : fftSize);
      const own = set.own[index][ear].subarray(from, from + frames);
      const tailFrom = Math.max(0, from - ownFrames);
      heap.set(own, place);
      heap.set(set.sharedTail[ear].subarray(tailFrom, tailFrom + frames - own.length), place + own.length);
      workspace.scale(place, 1 / fft.gain, frames);
      if (form !== 'samples') fft.forward(place);
    }
    if (form !== 'packed') return heap.slice(scratch, scratch + length);
    fft.pack(packed, scratch);
    return heap.slice(packed, packed + length);
  }

  return (index) =>
    pieces.map((piece, k) =>
      piece.from < ownFrames ? make(index, piece) : (shared[k] ??= make(index, piece)),
    );
}
