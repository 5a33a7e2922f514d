import { filesOf, messageOf, type Player } from '#playback';
import type { PlayRequest } from '#render';
import type { PlaybackEvent, StationStatus, TrialAudio } from '#study/protocol';
import type { FileCache } from './files.js';
import { type SoundEvent, SoundProcess } from './sound-process.js';
import type { SoundSettings } from './sound/messages.js';
import { Head } from './trackers/head.js';

export interface SoundPlayerOptions {
  settings: SoundSettings;
  cache: FileCache;
  onPlayback(event: PlaybackEvent): void;
  log(message: string): void;
}

const RESTART_MS = 1000;
const UNDERRUN_NOTICE_MS = 10_000;
const LOST =
  'No sound. The output has stopped, and the station is trying to open it again. Check the device.';

/** Feeds the sound process with files and poses, and starts it again if it stops. */
export class SoundPlayer implements Player {
  readonly head = new Head((pose) => this.sound?.send({ type: 'pose', pose }));
  output: StationStatus['output'] = { kind: 'none', description: LOST };
  private sound: SoundProcess | null = null;
  private settings: SoundSettings;
  private trials: { trial: TrialAudio | null; next: TrialAudio | null } = { trial: null, next: null };
  private restart: NodeJS.Timeout | undefined;
  private recovering: Promise<void> | undefined;
  private isClosed = false;
  private isSounding = false;
  private lastUnderrunMs = -Infinity;

  constructor(private readonly options: SoundPlayerOptions) {
    this.settings = options.settings;
  }

  /** Starts a sound process, with the trial that the last one had. */
  async open(): Promise<void> {
    const sound = new SoundProcess(this.settings.cacheFolder, (event) => this.onEvent(event));
    try {
      const output = await sound.call('open', this.settings);
      // Never fall back later to the timer or to another device: stimuli would count as heard that were not.
      this.settings = {
        ...this.settings,
        output: output.kind === 'none' ? 'none' : (this.settings.output ?? output.description),
      };
      if (this.trials.trial) await this.loadInto(sound, this.trials.trial, this.trials.next);
      this.output = output;
    } catch (error) {
      await sound.close();
      throw error;
    }
    this.sound = sound;
    sound.send({ type: 'pose', pose: this.head.pose });
    void sound.exited.then(() => this.onExit());
  }

  async load(trial: TrialAudio, next: TrialAudio | null): Promise<void> {
    await this.recovering;
    this.trials = { trial: null, next: null };
    const sound = this.runningSound();
    await this.loadInto(sound, trial, next);
    this.trials = { trial, next };
    if (next) void this.preload(sound, next);
  }

  async unload(): Promise<void> {
    await this.recovering;
    this.trials = { ...this.trials, trial: null };
    await this.sound?.call('load', this.trials);
  }

  async play(request: PlayRequest): Promise<void> {
    await this.runningSound().call('play', request);
  }

  stop(): void {
    this.isSounding = false;
    this.sound?.send({ type: 'stop' });
  }

  calibrate(): void {
    this.head.calibrate();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.restart);
    this.head.close();
    this.options.cache.close();
    await this.recovering;
    await this.sound?.close();
  }

  private runningSound(): SoundProcess {
    if (!this.sound) throw new Error(LOST);
    return this.sound;
  }

  private async loadInto(sound: SoundProcess, trial: TrialAudio, next: TrialAudio | null): Promise<void> {
    await this.fetchMissing(sound, trial);
    await sound.call('load', { trial, next });
  }

  private async fetchMissing(sound: SoundProcess, trial: TrialAudio): Promise<void> {
    const inMemory = await sound.call('filesInMemory');
    for (const { hash } of filesOf(trial))
      if (!inMemory.includes(hash)) await this.options.cache.ensure(hash);
  }

  private async preload(sound: SoundProcess, next: TrialAudio): Promise<void> {
    try {
      await this.fetchMissing(sound, next);
      if (this.trials.next === next) await sound.call('preload', next);
    } catch (error) {
      if (!this.isClosed) this.options.log(`The next trial could not be loaded ahead. ${messageOf(error)}`);
    }
  }

  private onEvent(event: SoundEvent): void {
    if (event.type === 'playback') {
      if (event.event.kind !== 'heard') this.isSounding = event.event.kind === 'started';
      this.options.onPlayback(event.event);
    } else if (event.type === 'ceiling') this.options.log('The sound hit the output ceiling in this trial.');
    else if (this.isSounding && performance.now() - this.lastUnderrunMs > UNDERRUN_NOTICE_MS) {
      this.lastUnderrunMs = performance.now();
      this.options.log(
        'The sound dropped out. If it happens again, close other programs or use a larger --block.',
      );
    }
  }

  private onExit(): void {
    if (this.isClosed) return;
    this.sound = null;
    this.isSounding = false;
    this.output = { kind: 'none', description: LOST };
    this.options.log(LOST);
    this.recoverLater();
  }

  private recoverLater(): void {
    if (this.isClosed) return;
    this.restart = setTimeout(() => {
      this.recovering = this.open().then(
        () => this.options.log('The output works again.'),
        () => this.recoverLater(),
      );
    }, RESTART_MS);
  }
}
