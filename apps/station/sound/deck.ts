import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '#base';
import type { Orientation, Signal } from '#dsp';
import { decodeWav } from '#formats';
import { messageOf } from '#playback';
import {
  Engine,
  type EngineTrial,
  headphonesAtRate,
  type PlayRequest,
  type TakeFault,
  TakeRecorder,
} from '#render';
import type { StationStatus, TakePart, TrialAudio } from '#study/protocol';
import { chooseAgain, chooseOutput, findOutputs } from './devices.js';
import { Library } from './library.js';
import type { OutputDevice, SoundNotice, SoundSettings } from './messages.js';
import { openDevice, openTimer, type Output } from './output.js';

const TIMER_RATE_HZ = 48000;
const WARM_UP_BLOCKS = 400;
const PART_MS = 1000;
/** For the device to report a dropout that the loading caused, before there is sound to blame it on. */
const SETTLING_MS = 60;

/** The engine of the current trial between the library and an output. */
export class Deck {
  readonly library: Library;
  private device: OutputDevice | null = null;
  private output: Output | null = null;
  private recorder: TakeRecorder | null = null;
  private readonly headphones: Signal | null;
  private readonly channelCount: number;
  private pose: Orientation = { yawDeg: 0, pitchDeg: 0 };
  private isWarm = false;

  constructor(
    private readonly settings: SoundSettings,
    private readonly notify: (notice: SoundNotice) => void,
    private readonly onDeviceLost: () => void,
  ) {
    this.library = new Library(settings);
    this.headphones = settings.headphones && decodeWav(Buffer.from(settings.headphones.wavBase64, 'base64'));
    this.channelCount = Math.max(...settings.channels);
    setInterval(() => this.recorder?.hasNews && this.sendPart(), PART_MS);
  }

  /** A device that was asked for must work; otherwise the timer stands in. */
  async open(): Promise<StationStatus['output']> {
    const { output: wanted, formerName } = this.settings;
    if (wanted === 'none') return this.useTimer('The station was started with --output none.');
    if (wanted !== undefined) {
      const list = findOutputs();
      return this.useDevice(formerName ? chooseAgain(list, wanted, formerName) : chooseOutput(list, wanted));
    }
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
    await this.leave();
    this.library.keepOnly([trial, next]);
    if (!trial) return;
    const audio = await this.library.assemble(trial);
    const headphones = this.headphones ? headphonesAtRate(this.headphones, trial.sampleRateHz) : undefined;
    const engine = new Engine(audio, {
      blockFrames: this.settings.blockFrames,
      headphones,
      // Sent once the block is on its way to the device.
      onPlayback: (kind, stimulus, playId) =>
        setImmediate(this.notify, { type: 'playback', event: { trialId: trial.id, playId, stimulus, kind } }),
    });
    const recorder = new TakeRecorder(engine, {
      trialId: trial.id,
      headphones: this.settings.headphones?.hash ?? null,
    });
    this.warmUp(audio, headphones);
    // Now, so that none is due while the sound plays.
    globalThis.gc?.();
    await this.runAt(trial.sampleRateHz);
    if (this.device) await delay(SETTLING_MS);
    recorder.setPose(this.pose);
    this.recorder = recorder;
  }

  async leave(): Promise<void> {
    this.stop();
    while (this.recorder && !this.recorder.engine.isSilent) await delay(2);
    this.sendPart();
    this.recorder = null;
  }

  play(request: PlayRequest): void {
    if (!this.recorder) throw new Error('The station has no trial loaded.');
    this.recorder.play(request);
  }

  stop(fault?: TakeFault): void {
    this.recorder?.stop(fault);
  }

  noteDropout(): void {
    this.recorder?.noteFault('dropout');
  }

  setPose(pose: Orientation): void {
    this.pose = pose;
    this.recorder?.setPose(pose);
  }

  /** The take's next part, if a trial is loaded. */
  drain(): TakePart | undefined {
    return this.recorder?.drain();
  }

  async close(): Promise<void> {
    await this.leave();
    await this.output?.close();
  }

  private sendPart(): void {
    const part = this.drain();
    if (part) this.notify({ type: 'take', part });
  }

  private async useDevice(device: OutputDevice): Promise<StationStatus['output']> {
    if (this.channelCount > device.channels)
      throw new InputError(
        `The sound device "${device.name}" has no output ${this.channelCount}.`,
        `Choose --channels from 1 to ${device.channels}.`,
      );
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
    const { output, device, channelCount, fill } = this;
    if (output?.sampleRateHz === sampleRateHz) return;
    this.output = null;
    await output?.close();
    const options = { sampleRateHz, blockFrames: this.settings.blockFrames, channelCount, fill };
    this.output = device ? openDevice(device, options, this.onDeviceLost) : openTimer(options);
  }

  private readonly fill = (block: Float32Array): void => {
    const { recorder, channelCount } = this;
    if (!recorder) return void block.fill(0);
    recorder.process();
    const { left, right } = recorder.engine;
    const { channels } = this.settings;
    for (let i = 0; i < left.length; i++) {
      block[channelCount * i + channels[0] - 1] = left[i];
      block[channelCount * i + channels[1] - 1] = right[i];
    }
  };

  /** Has the engine compiled to fast code before anyone listens. */
  private warmUp(trial: EngineTrial, headphones: Signal | undefined): void {
    if (this.isWarm) return;
    this.isWarm = true;
    const engine = new Engine(trial, { blockFrames: this.settings.blockFrames, headphones });
    const recorder = new TakeRecorder(engine, { trialId: '', headphones: null });
    for (let block = 0; block < WARM_UP_BLOCKS; block++) {
      if (block % 50 === 0)
        recorder.play({
          playId: 0,
          stimulus: (block / 50) % trial.stimuli.length,
          restart: false,
          loop: null,
        });
      recorder.setPose({ yawDeg: block / 2, pitchDeg: 0 });
      recorder.process();
    }
  }
}
