const FRAME_BYTES = 8;
/** The fades of a switch touch zero, but do not stay there. */
const SHORTEST_GAP_FRAMES = 8;
/** A raised-cosine fade of 5 ms has changed the sound by this share after 0.1 ms. */
const LEAST_CHANGE = 1e-3;

/** Watches captured sound as it comes, and keeps none of it. A device that is not fed in time gives zeros. */
export class Monitor {
  /** These count from the first sound on. */
  frames = 0;
  gaps = 0;
  gapFrames = 0;
  /** The left ear's latest sample that was not in a gap. */
  latest = 0;
  private zeros = 0;
  private rest: Buffer = Buffer.alloc(0);
  private watch: { steady: number; resolve(atMs: number): void } | null = null;

  /** Takes interleaved stereo floats, cut anywhere. */
  readonly add = (piece: Buffer): void => {
    const atMs = performance.now();
    const bytes = Buffer.concat([this.rest, piece]);
    const whole = bytes.length - (bytes.length % FRAME_BYTES);
    for (let at = 0; at < whole; at += FRAME_BYTES)
      this.addFrame(bytes.readFloatLE(at), bytes.readFloatLE(at + 4), atMs);
    this.rest = bytes.subarray(whole);
  };

  /** The time at which a sample arrives that differs from the latest. A gap is no change. */
  nextChangeMs(): Promise<number> {
    return new Promise((resolve) => (this.watch = { steady: this.latest, resolve }));
  }

  private addFrame(left: number, right: number, atMs: number): void {
    const isSilent = left === 0 && right === 0;
    if (isSilent && this.frames === 0) return;
    this.frames++;
    this.zeros = isSilent ? this.zeros + 1 : 0;
    if (this.zeros === SHORTEST_GAP_FRAMES) {
      this.gaps++;
      this.gapFrames += SHORTEST_GAP_FRAMES;
    } else if (this.zeros > SHORTEST_GAP_FRAMES) this.gapFrames++;
    if (isSilent) return;
    this.latest = left;
    if (this.watch && Math.abs(left / this.watch.steady - 1) > LEAST_CHANGE) {
      this.watch.resolve(atMs);
      this.watch = null;
    }
  }
}
