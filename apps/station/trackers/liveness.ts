export const SILENCE_MS = 1000;
/** A stream is steady once poses have come for this long without a longer pause than the next. */
const STEADY_MS = 1000;
const PAUSE_MS = 250;

/** Tells a stream that has stopped from a sender, such as a slider, that only sends when it has news. */
export class Liveness {
  private lastPoseMs = -Infinity;
  private runStartMs = 0;
  private steady = false;

  /** With `timeoutMs`, any silence of that length is a loss, steady or not; with 0, none is. */
  constructor(private readonly timeoutMs?: number) {}

  notePose(): void {
    const nowMs = performance.now();
    if (nowMs - this.lastPoseMs > PAUSE_MS) this.runStartMs = nowMs;
    this.steady ||= nowMs - this.runStartMs >= STEADY_MS;
    this.lastPoseMs = nowMs;
  }

  get receiving(): boolean {
    return performance.now() - this.lastPoseMs < (this.timeoutMs || SILENCE_MS);
  }

  get lost(): boolean {
    if (this.timeoutMs === 0 || this.receiving) return false;
    return this.steady || this.timeoutMs !== undefined || this.lastPoseMs === -Infinity;
  }
}
