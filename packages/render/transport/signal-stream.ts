import { risingRamp } from './ramp.js';

/** ITU-R BS.1534-3, 5.3. */
export const LOOP_FADE_S = 0.005;

export interface LoopFrames {
  start: number;
  end: number;
}

/** One channel of a signal as it is played, with any loop unrolled. Frame 0 is where playing started. */
export class SignalStream {
  loop: LoopFrames | null = null;
  private readonly ramp: Float32Array;

  constructor(
    private readonly samples: Float32Array,
    sampleRateHz: number,
  ) {
    this.ramp = risingRamp(Math.round(LOOP_FADE_S * sampleRateHz));
  }

  isSilent(from: number, count: number): boolean {
    return from + count <= 0 || (this.loop === null && from >= this.samples.length);
  }

  /** Writes `count` frames to `target` at `place`. They may lie before the start, or in the future. */
  read(from: number, count: number, target: Float32Array, place: number): void {
    if (this.loop === null) return this.copy(from, count, target, place);
    const { start, end } = this.loop;
    let done = Math.min(count, Math.max(0, -from));
    target.fill(0, place, place + done);
    while (done < count) {
      const within = (from + done) % (end - start);
      const frames = Math.min(count - done, end - start - within);
      this.copy(start + within, frames, target, place + done);
      // The signal's own beginning, out of silence, is no cut and keeps its first transient.
      const isCut = start > 0 || from + done >= end;
      if (isCut) this.fadeIn(within, frames, target, place + done);
      this.fadeOut(end - start - within - frames, frames, target, place + done + frames - 1);
      done += frames;
    }
  }

  private copy(from: number, count: number, target: Float32Array, place: number): void {
    const { samples } = this;
    const first = Math.min(count, Math.max(0, -from));
    const last = Math.max(first, Math.min(count, samples.length - from));
    if (last - first < count) target.fill(0, place, place + count);
    for (let i = first; i < last; i++) target[place + i] = samples[from + i];
  }

  private fadeIn(fromEdge: number, count: number, target: Float32Array, first: number): void {
    const { ramp } = this;
    for (let i = 0; i < count && fromEdge + i < ramp.length; i++) target[first + i] *= ramp[fromEdge + i];
  }

  private fadeOut(fromEdge: number, count: number, target: Float32Array, last: number): void {
    const { ramp } = this;
    for (let i = 0; i < count && fromEdge + i < ramp.length; i++) target[last - i] *= ramp[fromEdge + i];
  }
}
