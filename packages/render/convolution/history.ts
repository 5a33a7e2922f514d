import type { ConvolutionFft, Workspace } from '#dsp/kernels';
import type { SignalStream } from '../transport/signal-stream.js';
import type { LevelLayout } from './layout.js';

export const SILENT = -1;

/** The recent spectra of one signal at one level. Every stimulus with that signal draws on them. */
export class History {
  private readonly ring: number;
  /** The segment whose spectrum each slot of the ring holds. */
  private readonly segments: Float64Array;
  /** The samples last transformed, and their segment. The next segment has most of them in common. */
  private readonly window: number;
  private windowSegment = NaN;

  constructor(
    private readonly workspace: Workspace,
    private readonly fft: ConvolutionFft,
    private readonly layout: LevelLayout,
    private readonly stream: SignalStream,
    partitions: number,
  ) {
    // A switch recomputes the sounding segment when the next one has already been begun.
    const slots = Math.max(0, partitions - 1) * (layout.partition / layout.hop) + 2;
    this.segments = new Float64Array(slots).fill(NaN);
    this.ring = workspace.allocate(slots * fft.size);
    this.window = workspace.allocate(fft.size);
  }

  clear(): void {
    this.segments.fill(NaN);
    this.windowSegment = NaN;
  }

  /** The place of the spectrum of the window that ends with `segment`, or SILENT. */
  spectrum(segment: number): number {
    const { hop, fade, fftSize } = this.layout;
    const from = (segment + 1) * hop + fade - fftSize;
    if (this.stream.isSilent(from, fftSize)) return SILENT;
    const slots = this.segments.length;
    const slot = (segment + slots) % slots;
    const place = this.ring + slot * fftSize;
    if (this.segments[slot] !== segment) {
      this.moveWindow(segment, from);
      this.workspace.heap.copyWithin(place, this.window, this.window + fftSize);
      this.fft.forward(place);
      this.segments[slot] = segment;
    }
    return place;
  }

  private moveWindow(segment: number, from: number): void {
    const { hop, fftSize } = this.layout;
    const { heap } = this.workspace;
    const kept = segment === this.windowSegment + 1 ? fftSize - hop : 0;
    heap.copyWithin(this.window, this.window + hop, this.window + hop + kept);
    this.stream.read(from + kept, fftSize - kept, heap, this.window + kept);
    this.windowSegment = segment;
  }
}
