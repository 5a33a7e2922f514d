import { type BrirSet, type Orientation, responseLength } from '#dsp';
import { ConvolutionFft, Workspace } from '#dsp/kernels';
import { type LevelLayout, levelLayouts, partitionCount, partitionLength } from './layout.js';

/** The spectra of a stretch of one response, for both ears. In a packed level, the elements are mere bits. */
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
  const { fftSize, partition } = layout;
  const fft = new ConvolutionFft(workspace, fftSize);
  const scratch = workspace.allocate(2 * fftSize);
  const length = partitionLength(layout);
  const result = layout.isPacked ? workspace.allocate(length) : scratch;
  const ownFrames = set.own[0][0].length;
  const shared: Partition[] = [];

  function transform(index: number, from: number): Partition {
    const { heap } = workspace;
    heap.fill(0, scratch, scratch + 2 * fftSize);
    for (const ear of [0, 1]) {
      const place = scratch + ear * fftSize;
      const own = set.own[index][ear].subarray(from, from + partition);
      const tailFrom = Math.max(0, from - ownFrames);
      heap.set(own, place);
      heap.set(set.sharedTail[ear].subarray(tailFrom, tailFrom + partition - own.length), place + own.length);
      const scale = 1 / fft.gain;
      for (let i = place; i < place + partition; i++) heap[i] *= scale;
      fft.forward(place);
    }
    if (layout.isPacked) fft.pack(result, scratch);
    return heap.slice(result, result + length);
  }

  return (index) =>
    Array.from({ length: partitionCount(layout, responseLength(set)) }, (_, k) => {
      const from = layout.start + k * partition;
      return from < ownFrames ? transform(index, from) : (shared[k] ??= transform(index, from));
    });
}
