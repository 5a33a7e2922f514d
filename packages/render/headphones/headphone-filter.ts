import { framesOf, type Signal } from '#dsp';
import { ConvolutionFft, Workspace } from '#dsp/kernels';

/** Filters each ear in place, block by block and without delay, by uniformly partitioned overlap-save. */
export class HeadphoneFilter {
  private readonly ears: EarFilter[];
  private readonly partitions: number;
  private ringingBlocks = 0;

  constructor(filter: Signal, blockFrames: number) {
    const workspace = new Workspace();
    const fft = new ConvolutionFft(workspace, 2 * blockFrames);
    const [left, right = left] = filter.channels;
    this.partitions = 2 * Math.ceil(framesOf(filter) / fft.size);
    this.ears = [left, right].map((taps) => new EarFilter(workspace, fft, taps, this.partitions));
  }

  get isRinging(): boolean {
    return this.ringingBlocks > 0;
  }

  /** Once it has rung out its memory holds only zeros, so silent blocks may be left out. */
  process(left: Float32Array, right: Float32Array, hasInput: boolean): void {
    this.ringingBlocks = hasInput ? this.partitions : this.ringingBlocks - 1;
    this.ears[0].process(left);
    this.ears[1].process(right);
  }
}

class EarFilter {
  private readonly filters: number;
  private readonly spectra: number;
  /** The kernel takes two filters at once: an even partition for this block, and the odd one after it for the next. */
  private readonly sums: number;
  private readonly previous: Float32Array;
  private newest = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly fft: ConvolutionFft,
    taps: Float32Array,
    private readonly partitions: number,
  ) {
    const { size } = fft;
    this.previous = new Float32Array(size / 2);
    this.filters = workspace.allocate(partitions * size);
    this.spectra = workspace.allocate(partitions * size);
    this.sums = workspace.allocate(2 * size);
    const scaled = taps.map((tap) => tap / fft.gain);
    for (let k = 0; k < partitions; k++) {
      workspace.heap.set(scaled.subarray((k * size) / 2, ((k + 1) * size) / 2), this.filters + k * size);
      fft.forward(this.filters + k * size);
    }
  }

  process(block: Float32Array): void {
    const { fft, partitions, sums, spectra } = this;
    const { heap } = this.workspace;
    const { size } = fft;
    this.newest = (this.newest + partitions - 1) % partitions;
    const window = spectra + this.newest * size;
    heap.set(this.previous, window);
    heap.set(block, window + block.length);
    this.previous.set(block);
    fft.forward(window);

    heap.copyWithin(sums, sums + size, sums + 2 * size);
    heap.fill(0, sums + size, sums + 2 * size);
    for (let k = 0; k < partitions; k += 2)
      fft.multiplyAccumulate(
        sums,
        spectra + ((this.newest + k) % partitions) * size,
        this.filters + k * size,
      );
    fft.inverse(sums);
    for (let i = 0; i < block.length; i++) block[i] = heap[sums + block.length + i];
  }
}
