import type { Orientation, Signal } from '#dsp';
import { DEFAULT_BLOCK_FRAMES } from './convolution/layout.js';
import { HeadphoneFilter } from './headphones/headphone-filter.js';
import { Mixer } from './mixer.js';
import { risingRamp } from './transport/ramp.js';
import { type PlaybackListener, type PlayRequest, type Slope, Transport } from './transport/transport.js';
import { checkHeadphones, checkSource, type EngineTrial, timingOf } from './trial.js';

export interface EngineOptions {
  /** The block size that the trial's datasets were prepared for. */
  blockFrames?: number;
  /** Called from within `process`. */
  onPlayback?: PlaybackListener;
  /** A mono or stereo FIR at the trial's rate. It comes after the fades and before the ceiling, and adds no delay. */
  headphones?: Signal;
}

const LARGEST_FLOAT32 = 3.4e38;

/** Sounds one trial, block by block. All memory is taken by the constructor. */
export class Engine {
  readonly blockFrames: number;
  /** The block that `process` made last. */
  readonly left: Float32Array;
  readonly right: Float32Array;
  private readonly mixer: Mixer;
  private readonly transport: Transport;
  private readonly ramp: Float32Array;
  private readonly gains: Float64Array;
  private readonly ceiling: number;
  private readonly headphones: HeadphoneFilter | null;
  private hasSounded = false;
  private stimulus = 0;
  private hits = 0;

  constructor(
    trial: EngineTrial,
    { blockFrames = DEFAULT_BLOCK_FRAMES, onPlayback = () => {}, headphones }: EngineOptions = {},
  ) {
    for (const { sources } of trial.stimuli)
      for (const source of sources) checkSource(source, trial.sampleRateHz, blockFrames);
    if (headphones) checkHeadphones(headphones, trial.sampleRateHz);
    this.blockFrames = blockFrames;
    this.mixer = new Mixer(trial, blockFrames);
    this.headphones = headphones ? new HeadphoneFilter(headphones, blockFrames) : null;
    this.left = new Float32Array(blockFrames);
    this.right = new Float32Array(blockFrames);
    this.gains = Float64Array.from(trial.stimuli, ({ gainDb }) => 10 ** (gainDb / 20));
    this.ceiling = float32AtMost(10 ** (trial.ceilingDb / 20));
    this.transport = new Transport(timingOf(trial), onPlayback, {
      blockFrames,
      rewind: (loop) => this.mixer.rewind(loop),
      select: (stimulus) => {
        this.stimulus = stimulus;
        this.mixer.select(stimulus);
      },
      sound: (frame, count, offset, step, slope) => {
        this.hasSounded = true;
        this.mixer.mix(frame, count);
        this.finish(this.mixer.left, this.left, count, offset, step, slope);
        this.finish(this.mixer.right, this.right, count, offset, step, slope);
      },
    });
    this.ramp = risingRamp(this.transport.fadeFrames);
  }

  /** Samples that were held at the ceiling, or silenced for not being a number. */
  get ceilingHits(): number {
    return this.hits;
  }

  get isSilent(): boolean {
    return this.transport.isSilent && !this.headphones?.isRinging;
  }

  play(request: PlayRequest): void {
    this.transport.play(request);
  }

  stop(): void {
    this.transport.stop();
  }

  setPose(pose: Orientation): void {
    this.mixer.setPose(pose);
  }

  /** Makes the next block in `left` and `right`. */
  process(): void {
    const { left, right, headphones, blockFrames } = this;
    left.fill(0);
    right.fill(0);
    this.hasSounded = false;
    this.transport.advance(blockFrames);
    if (!headphones || !(this.hasSounded || headphones.isRinging)) return;
    headphones.process(left, right, this.hasSounded);
    this.limit(left, left, blockFrames, 0, true);
    this.limit(right, right, blockFrames, 0, true);
  }

  /** Fade, gain and ceiling for one ear. */
  private finish(
    mix: Float32Array,
    ear: Float32Array,
    count: number,
    offset: number,
    step: number,
    slope: Slope,
  ): void {
    const { ramp } = this;
    const first = slope < 0 ? step - 1 : step;
    if (slope !== 0) for (let i = 0; i < count; i++) mix[i] *= ramp[first + slope * i];
    this.limit(mix, ear, count, offset, false);
  }

  /** The gain comes before a headphone filter, and the ceiling after it. */
  private limit(
    mix: Float32Array,
    ear: Float32Array,
    count: number,
    offset: number,
    isFiltered: boolean,
  ): void {
    const gain = isFiltered ? 1 : this.gains[this.stimulus];
    const ceiling = isFiltered || !this.headphones ? this.ceiling : LARGEST_FLOAT32;
    for (let i = 0; i < count; i++) {
      const sample = gain * mix[i];
      if (Math.abs(sample) <= ceiling) ear[offset + i] = sample;
      else {
        ear[offset + i] = Number.isFinite(sample) ? Math.sign(sample) * ceiling : 0;
        this.hits++;
      }
    }
  }
}

/** Rounding a sample to float32 must not lift it over the ceiling. */
function float32AtMost(value: number): number {
  return Math.fround(value) <= value ? Math.fround(value) : Math.fround(value * (1 - 2 ** -24));
}
