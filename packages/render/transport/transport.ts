import { InputError } from '#base';
import { LOOP_FADE_S, type LoopFrames } from './signal-stream.js';

export interface TrialTiming {
  sampleRateHz: number;
  /** The lengths of each stimulus's sources. A signal that sounds directly has a response of one frame. */
  stimuli: { signalFrames: number; responseFrames: number }[][];
  fadeMs: number;
  minimumListeningS: number;
}

export interface PlayRequest {
  /** Repeated in the events that this request causes. */
  playId: number;
  stimulus: number;
  restart: boolean;
  loop: { startS: number; endS: number } | null;
}

export type PlaybackListener = (
  kind: 'started' | 'heard' | 'ended',
  stimulus: number,
  playId: number,
) => void;

/** What turns the transport's decisions into sound. */
export interface Voice {
  /** The voice starts only at a multiple of this many frames into a call of `advance`. */
  readonly blockFrames: number;
  rewind(loop: LoopFrames | null): void;
  select(stimulus: number): void;
  /** Sounds `count` frames from `frame` on, at `offset` in this advance, moving by `slope` from fade step `step`. */
  sound(frame: number, count: number, offset: number, step: number, slope: Slope): void;
}

/** Fading out, steady, fading in. */
export type Slope = -1 | 0 | 1;

interface Cue {
  playId: number;
  stimulus: number;
  fromStart: boolean;
  loop: LoopFrames | null;
}

/**
 * Position, fades, heard time and events of one trial. It knows stimuli by number only, so it cannot treat a hidden
 * reference differently; and without a voice it computes no sound, so any time passes at once.
 */
export class Transport {
  /** Every stimulus ends here, where the longest does, so that none gives itself away by stopping early. */
  readonly endFrame: number;
  readonly fadeFrames: number;
  private readonly signalFrames: number;
  private readonly minimumFrames: number;
  private readonly soundedFrames: Float64Array;
  private readonly heard: Uint8Array;

  private current: Cue | null = null;
  /** Takes over once `current` has faded out. */
  private next: Cue | null = null;
  private frame = 0;
  /** From 0, silent, to `fadeFrames`, full level. */
  private step = 0;
  private slope: Slope = 0;
  private soundedFromStart = false;

  constructor(
    private readonly timing: TrialTiming,
    private readonly listener: PlaybackListener,
    private readonly voice: Voice | null = null,
  ) {
    const sources = timing.stimuli.flat();
    this.endFrame = Math.max(...sources.map((each) => each.signalFrames + each.responseFrames - 1));
    this.signalFrames = Math.max(...sources.map((each) => each.signalFrames));
    this.fadeFrames = Math.max(1, Math.round((timing.fadeMs / 1000) * timing.sampleRateHz));
    this.minimumFrames = Math.round(timing.minimumListeningS * timing.sampleRateHz);
    this.soundedFrames = new Float64Array(timing.stimuli.length);
    this.heard = new Uint8Array(timing.stimuli.length);
  }

  get isSilent(): boolean {
    return this.current === null && this.next === null;
  }

  /** Switches at the same point of the signal if sound plays with the same loop and no restart is asked for. */
  play({ playId, stimulus, restart, loop: loopS }: PlayRequest): void {
    if (!(stimulus in this.timing.stimuli))
      throw new InputError(
        `This trial has no stimulus ${stimulus}.`,
        `Choose one from 0 to ${this.heard.length - 1}.`,
      );
    const loop = loopS && this.inFrames(loopS);
    const latest = this.next ?? (this.slope < 0 ? null : this.current);
    const continues = latest !== null && latest.loop?.start === loop?.start && latest.loop?.end === loop?.end;
    this.next = { playId, stimulus, loop, fromStart: restart || !continues || this.next?.fromStart === true };
    if (this.current) this.slope = -1;
  }

  stop(): void {
    this.next = null;
    if (this.current) this.slope = -1;
  }

  advance(frames: number): void {
    for (let offset = 0; offset < frames;) {
      if (this.current) offset += this.sound(this.current, offset, frames - offset);
      else if (!this.next) return;
      else if (this.next.fromStart && this.voice && offset % this.voice.blockFrames !== 0) return;
      else this.begin(this.next);
    }
  }

  private begin(cue: Cue): void {
    this.current = cue;
    this.next = null;
    if (cue.fromStart) {
      this.frame = 0;
      this.soundedFromStart = true;
      this.voice?.rewind(cue.loop);
    }
    this.step = cue.fromStart ? this.fadeFrames : 0;
    this.slope = cue.fromStart ? 0 : 1;
    this.voice?.select(cue.stimulus);
    this.listener('started', cue.stimulus, cue.playId);
  }

  /** Runs up to the next turning point, and returns the frames that took. */
  private sound(cue: Cue, offset: number, available: number): number {
    let count = cue.loop ? available : Math.min(available, this.endFrame - this.frame);
    if (this.slope !== 0) count = Math.min(count, this.slope < 0 ? this.step : this.fadeFrames - this.step);
    if (count > 0) this.voice?.sound(this.frame, count, offset, this.step, this.slope);
    this.frame += count;
    this.step += this.slope * count;
    this.soundedFrames[cue.stimulus] += count;

    const atEnd = !cue.loop && this.frame >= this.endFrame;
    const longEnough = this.soundedFrames[cue.stimulus] >= this.minimumFrames;
    if (!this.heard[cue.stimulus] && (longEnough || (atEnd && this.soundedFromStart))) {
      this.heard[cue.stimulus] = 1;
      this.listener('heard', cue.stimulus, cue.playId);
    }
    if (atEnd) {
      this.current = null;
      if (this.next) this.next.fromStart = true;
      this.listener('ended', cue.stimulus, cue.playId);
    } else if (this.slope < 0 && this.step === 0) {
      this.current = null;
      if (this.next?.stimulus !== cue.stimulus) this.soundedFromStart = false;
    } else if (this.slope > 0 && this.step === this.fadeFrames) this.slope = 0;
    return count;
  }

  private inFrames({ startS, endS }: { startS: number; endS: number }): LoopFrames {
    const { sampleRateHz } = this.timing;
    const start = Math.round(startS * sampleRateHz);
    const end = Math.min(Math.round(endS * sampleRateHz), this.signalFrames);
    if (start >= 0 && end - start >= 2 * LOOP_FADE_S * sampleRateHz) return { start, end };
    throw new InputError(
      `The loop from ${startS} s to ${endS} s holds too little of the signal.`,
      `Choose a longer one within its ${(this.signalFrames / sampleRateHz).toFixed(2)} s.`,
    );
  }
}
