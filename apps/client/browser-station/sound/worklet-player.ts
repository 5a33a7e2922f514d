import type { Player } from '#playback';
import type { EngineTrial, PlayRequest, TakeFault } from '#render';
import type { TrialAudio } from '#study/protocol';
import type { Head } from '../head/head.js';
import { buffersOf, type FileAccess } from './messages.js';
import { Output, type OutputListener } from './output.js';
import { Preparation } from './preparation.js';

/** Until a trial names its own. A first tap must find a context to unlock. */
const USUAL_RATE_HZ = 48_000;
const START_MS = 2000;
const DRAIN_MS = 1000;
const UNDERRUN_POLL_MS = 100;

/** Takes trials from the workers to the worklet, and keeps the output at their rate. */
export class WorkletPlayer implements Player {
  output: Output;
  private preparation: Preparation | null = null;
  private usesHead = false;
  private readonly timers = [
    setInterval(() => this.output.send({ type: 'drain' }), DRAIN_MS),
    setInterval(() => this.output.hasUnderrun() && this.output.send({ type: 'dropout' }), UNDERRUN_POLL_MS),
  ];

  constructor(
    private readonly access: FileAccess,
    private readonly head: Head,
    private readonly listener: OutputListener,
  ) {
    this.output = new Output(USUAL_RATE_HZ, listener);
  }

  async load(trial: TrialAudio, next: TrialAudio | null): Promise<void> {
    await this.endTake();
    await this.runAt(trial.sampleRateHz);
    const audio = await this.takeAudio(trial);
    await this.output.call({ type: 'load', trialId: trial.id, audio }, buffersOf(audio));
    this.usesHead = trial.stimuli.some(({ sources }) => sources.some(({ dataset }) => dataset !== null));
    this.followHead();
    if (next) this.prepare(next);
  }

  async unload(): Promise<void> {
    this.preparation?.cancel();
    this.preparation = null;
    await this.endTake();
  }

  /** A play that cannot sound is dropped, not refused: the status tells the server to wait, and the trial stays. */
  async play(request: PlayRequest): Promise<void> {
    const { output } = this;
    if (output.state === 'suspended' || (this.usesHead && this.head.state.lost)) return;
    await output.call({ type: 'play', request, longestGapMs: output.longestGapMs });
  }

  stop(fault?: TakeFault): void {
    this.output.send({ type: 'stop', fault });
  }

  calibrate(): void {
    this.head.calibrate();
  }

  followHead(): void {
    const { yawDeg, lost } = this.head.state;
    if (!lost) this.output.send({ type: 'pose', yawDeg });
    else if (this.usesHead) this.stop('tracker-silence');
  }

  async close(): Promise<void> {
    this.timers.forEach(clearInterval);
    await this.unload().catch(() => {});
    this.output.close();
  }

  private prepare(trial: TrialAudio): Preparation {
    this.preparation?.cancel();
    this.preparation = new Preparation(trial, this.access);
    return this.preparation;
  }

  /** A trial that failed to load ahead gets a second try. */
  private async takeAudio(trial: TrialAudio): Promise<EngineTrial> {
    const ahead = this.preparation?.trial.id === trial.id ? this.preparation : null;
    try {
      return (await ahead?.audio.catch(() => null)) ?? (await this.prepare(trial).audio);
    } finally {
      this.preparation = null;
    }
  }

  private endTake(): Promise<void> {
    return this.output.call({ type: 'end', atOnce: this.output.state !== 'running' });
  }

  /** A new output takes over once it runs: if it were reported as lost meanwhile, the trial would be loaded twice. */
  private async runAt(sampleRateHz: number): Promise<void> {
    const earlier = this.output;
    if (earlier.sampleRateHz === sampleRateHz) return;
    const output = new Output(sampleRateHz, this.listener);
    await Promise.race([output.resume(), new Promise((resolve) => setTimeout(resolve, START_MS))]);
    this.output = output;
    earlier.close();
    this.listener.onState();
  }
}
