import type { Orientation } from '#dsp';
import type { Engine } from '../engine.js';
import type { PlayRequest } from '../transport/transport.js';
import type { RecordedEvent, RecordedPart, RecordedPose, TakeFault, TakeLabel } from './take.js';

// What one part may hold. The poses last 13 s at the most blocks a second.
const MOST_POSES = 20_000;
const MOST_COMMANDS = 5000;
const MOST_CEILING_HITS = 5000;

/**
 * Drives a new engine in its owner's place, and logs all that decides its samples. `setPose` and `process`, the audio
 * path, allocate nothing. Drain it about once a second.
 */
export class TakeRecorder {
  private readonly commands: RecordedEvent[] = [];
  private readonly poses = new Float64Array(3 * MOST_POSES);
  private poseCount = 0;
  private readonly ceilingBlocks = new Float64Array(MOST_CEILING_HITS);
  private ceilingCount = 0;
  private wasAtCeiling = false;
  private readonly pose: Orientation = { yawDeg: 0, pitchDeg: 0 };
  private isPoseDue = false;
  private hasSounded = false;
  private isStopped = true;
  private blocks = 0;
  private sequence = 0;

  constructor(
    readonly engine: Engine,
    private readonly label: TakeLabel,
  ) {}

  /** Whether anything has sounded or happened since the last part. */
  get hasNews(): boolean {
    return this.hasSounded || this.commands.length > 0;
  }

  play(request: PlayRequest): void {
    this.engine.play(request);
    const { stimulus, restart, loop } = request;
    this.commands.push({ kind: 'play', block: this.blocks, stimulus, restart, loop });
    this.isPoseDue = true;
    this.isStopped = false;
  }

  /** `fault` is what forces the stop, if anything does. Sound that is already stopping is left to it. */
  stop(fault?: TakeFault): void {
    if (this.isStopped || this.engine.isSilent) return;
    this.isStopped = true;
    if (fault) this.noteFault(fault);
    this.commands.push({ kind: 'stop', block: this.blocks });
    this.engine.stop();
  }

  /** Counts only while sound plays, and once a block. */
  noteFault(kind: TakeFault): void {
    const last = this.commands.at(-1);
    if (this.engine.isSilent || (last?.kind === kind && last.block === this.blocks)) return;
    this.commands.push({ kind, block: this.blocks });
  }

  /** The engine gets it with the next block that sounds, rounded to 0.1 degree. */
  setPose(pose: Orientation): void {
    // Adding 0 turns -0, which JSON cannot carry, into 0.
    const yawDeg = Math.round(10 * pose.yawDeg) / 10 + 0;
    const pitchDeg = Math.round(10 * pose.pitchDeg) / 10 + 0;
    if (!Number.isFinite(yawDeg + pitchDeg)) return;
    if (yawDeg === this.pose.yawDeg && pitchDeg === this.pose.pitchDeg) return;
    this.pose.yawDeg = yawDeg;
    this.pose.pitchDeg = pitchDeg;
    this.isPoseDue = true;
  }

  /** Makes the next block in the engine's `left` and `right`. */
  process(): void {
    const { engine } = this;
    if (!engine.isSilent) {
      this.hasSounded = true;
      // A pose that cannot be logged waits, so that the log stays true.
      if (this.isPoseDue && this.poseCount < MOST_POSES) this.passPose();
    }
    const hitsBefore = engine.ceilingHits;
    engine.process();
    const isAtCeiling = engine.ceilingHits > hitsBefore;
    if (isAtCeiling && !this.wasAtCeiling && this.ceilingCount < MOST_CEILING_HITS)
      this.ceilingBlocks[this.ceilingCount++] = this.blocks;
    this.wasAtCeiling = isAtCeiling;
    this.blocks++;
  }

  /** The next part: what has happened since the last. A run of blocks at the ceiling is one event. */
  drain(): RecordedPart {
    const ceilingHits = Array.from(
      this.ceilingBlocks.subarray(0, this.ceilingCount),
      (block): RecordedEvent => ({ kind: 'ceiling', block }),
    );
    const events = [...this.commands.splice(0, MOST_COMMANDS), ...ceilingHits];
    const poses = Array.from({ length: this.poseCount }, (_, i): RecordedPose => [
      this.poses[3 * i],
      this.poses[3 * i + 1],
      this.poses[3 * i + 2],
    ]);
    this.poseCount = this.ceilingCount = 0;
    this.hasSounded = false;
    return {
      ...this.label,
      sequence: this.sequence++,
      blockFrames: this.engine.blockFrames,
      events: events.sort((a, b) => a.block - b.block),
      poses,
      blocks: this.blocks,
    };
  }

  private passPose(): void {
    const place = 3 * this.poseCount++;
    this.poses[place] = this.blocks;
    this.poses[place + 1] = this.pose.yawDeg;
    this.poses[place + 2] = this.pose.pitchDeg;
    this.engine.setPose(this.pose);
    this.isPoseDue = false;
  }
}
