import { setTimeout as delay } from 'node:timers/promises';
import type { Orientation } from '#dsp';
import { messageOf } from '#playback';
import { Engine, type EngineTrial, type PlayRequest } from '#render';
import type { StationStatus, TrialAudio } from '#study/protocol';
import { chooseOutput, findOutputs } from './devices.js';
import { Library } from './library.js';
import type { OutputDevice, SoundNotice, SoundSettings } from './messages.js';
import { openDevice, openTimer, type Output } from './output.js';

const TIMER_RATE_HZ = 48000;
const WARM_UP_BLOCKS = 400;

/** The engine of the current trial between the library and an output. */
export class Deck {
  readonly library: Library;
  private device: OutputDevice | null = null;
  private output: Output | null = null;
  private engine: Engine | null = null;
  private pose: Orientation = { yawDeg: 0, pitchDeg: 0 };
  private isWarm = false;
  private isCeilingReported = false;

  constructor(
    private readonly settings: SoundSettings,
    private readonly notify: (notice: SoundNotice) => void,
    private readonly onDeviceLost: () => void,
  ) {
    this.library = new Library(settings);
  }

  /** A device that was asked for must work; otherwise the timer stands in. */
  async open(): Promise<StationStatus['output']> {
    const wanted = this.settings.output;
    if (wanted === 'none') return this.useTimer('The station was started with --output none.');
    if (wanted !== undefined) return this.useDevice(chooseOutput(findOutputs(), wanted));
    try {
      const { devices, problem } = findOutputs();
      const device = devices.find((each) => each.isDefault);
      if (device) return await this.useDevice(device);
      return await this.useTimer(problem ?? 'No device is the default: choose one with --output.');
    } catch (error) {
      return this.useTimer(messageOf(error));
    }
  }

  async load(trial: TrialAudio | null, next: TrialAudio | null): Promise<void> {
    await this.fadeOut();
    this.library.keepOnly([trial, next]);
    if (!trial) return;
    const audio = await this.library.assemble(trial);
    const engine = new Engine(audio, {
      blockFrames: this.settings.blockFrames,
      // Sent once the block is on its way to the device.
      onPlayback: (kind, stimulus, playId) =>
        setImmediate(this.notify, { type: 'playback', event: { trialId: trial.id, playId, stimulus, kind } }),
    });
    this.warmUp(audio);
    // Now, so that none is due while the sound plays.
    globalThis.gc?.();
    await this.runAt(trial.sampleRateHz);
    engine.setPose(this.pose);
    this.engine = engine;
    this.isCeilingReported = false;
  }

  play(request: PlayRequest): void {
    if (!this.engine) throw new Error('The station has no trial loaded.');
    this.engine.play(request);
  }

  stop(): void {
    this.engine?.stop();
  }

  setPose(pose: Orientation): void {
    this.pose = pose;
    this.engine?.setPose(pose);
  }

  async close(): Promise<void> {
    await this.fadeOut();
    await this.output?.close();
  }

  private async useDevice(device: OutputDevice): Promise<StationStatus['output']> {
    this.device = device;
    await this.runAt(device.defaultSampleRateHz);
    return { kind: 'device', description: device.name };
  }

  private async useTimer(reason: string): Promise<StationStatus['output']> {
    this.device = null;
    await this.runAt(TIMER_RATE_HZ);
    return { kind: 'none', description: `No sound. ${reason}` };
  }

  private async runAt(sampleRateHz: number): Promise<void> {
    const { output, device } = this;
    if (output?.sampleRateHz === sampleRateHz) return;
    this.output = null;
    await output?.close();
    const options = { sampleRateHz, blockFrames: this.settings.blockFrames, fill: this.fill };
    this.output = device ? openDevice(device, options, this.onDeviceLost) : openTimer(options);
  }

  private readonly fill = (block: Float32Array): void => {
    const { engine } = this;
    if (!engine) return void block.fill(0);
    engine.process();
    const { left, right } = engine;
    for (let i = 0; i < left.length; i++) {
      block[2 * i] = left[i];
      block[2 * i + 1] = right[i];
    }
    if (engine.ceilingHits > 0 && !this.isCeilingReported) {
      this.isCeilingReported = true;
      setImmediate(this.notify, { type: 'ceiling' });
    }
  };

  private async fadeOut(): Promise<void> {
    this.stop();
    while (this.engine && !this.engine.isSilent) await delay(2);
    this.engine = null;
  }

  /** Has the engine compiled to fast code before anyone listens. */
  private warmUp(trial: EngineTrial): void {
    if (this.isWarm) return;
    this.isWarm = true;
    const engine = new Engine(trial, { blockFrames: this.settings.blockFrames });
    for (let block = 0; block < WARM_UP_BLOCKS; block++) {
      if (block % 50 === 0)
        engine.play({ playId: 0, stimulus: (block / 50) % trial.stimuli.length, restart: false, loop: null });
      engine.process();
    }
  }
}
