import type { ConvolutionFft, Workspace } from '#dsp/kernels';
import type { LevelLayout } from './layout.js';
import type { Partition } from './prepare.js';

/** One partition's spectra in WASM memory, fetched anew only when another is asked for. */
export class Filter {
  private readonly place: number;
  private held: Partition | Partition[] | null = null;

  constructor(
    private readonly workspace: Workspace,
    private readonly fft: ConvolutionFft,
    private readonly layout: LevelLayout,
  ) {
    this.place = workspace.allocate(2 * layout.fftSize);
  }

  /** Adds to `sums` the product of `signal` with partition `index` of a level that is stored as `pieces`. */
  apply(sums: number, signal: number, pieces: Partition[], index: number): void {
    const { isCompact, partition, hop } = this.layout;
    if (isCompact && index > 0) {
      this.copy(pieces[partition / hop + index - 1]);
      return this.fft.multiplyAccumulatePacked(sums, signal, this.place);
    }
    if (isCompact) this.transform(pieces);
    else this.copy(pieces[index]);
    this.fft.multiplyAccumulate(sums, signal, this.place);
  }

  private copy(piece: Partition): void {
    if (this.held === piece) return;
    this.held = piece;
    this.workspace.heap.set(piece, this.place);
  }

  private transform(pieces: Partition[]): void {
    if (this.held === pieces) return;
    this.held = pieces;
    const { partition, hop, fftSize } = this.layout;
    const { heap } = this.workspace;
    const left = this.place;
    const right = left + fftSize;
    const frames = Math.min(partition, pieces.length * hop);
    for (let at = 0; at < frames; at += hop) {
      // The right ear's half lands where the next piece goes, and moves on from there.
      heap.set(pieces[at / hop], left + at);
      heap.copyWithin(right + at, left + at + hop, left + at + 2 * hop);
    }
    heap.fill(0, left + frames, right);
    heap.fill(0, right + frames, right + fftSize);
    this.fft.forward(left);
    this.fft.forward(right);
  }
}
