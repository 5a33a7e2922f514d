import { setTimeout as delay } from 'node:timers/promises';
import { filesOf, messageOf, type Player } from '#playback';
import type { PlayRequest, TakeFault } from '#render';
import type { PlaybackEvent, StationStatus, TakePart, TrialAudio } from '#study/protocol';
import type { FileCache } from './files.js';
import type { MemoryBudget } from './memory-budget.js';
import { SoundProcess } from './sound-process.js';
import type { SoundNotice, SoundSettings } from './sound/messages.js';
import { TakeRelay } from './take-relay.js';
import { Head } from './trackers/head.js';

export interface SoundPlayerOptions {
  settings: SoundSettings;
  cache: FileCache;
  budget: MemoryBudget;
  onPlayback(event: PlaybackEvent): void;
  onTake(part: TakePart): void;
  log(message: string): void;
}

const RESTART_MS = 1000;
const LEAVING_MS = 1000;
const NOTICE_INTERVAL_MS = 10_000;
const LOST =
  'No sound. The output has stopped, and the station is trying to open it again. Check the device.';
const FAULT_NOTICES = new Map([
  ['dropout', 'The sound dropped out. If it happens again, close other programs or use a larger --block.'],
  ['ceiling', 'The sound hit the output ceiling in this trial.'],
  ['tracker-silence', 'The head tracker fell silent, and the sound was stopped.'],
]);

/** Feeds the sound process with files and poses, and starts it again if it stops. */
export class SoundPlayer implements Player {
  readonly head = new Head((pose) => this.sound?.send({ type: 'pose', pose }));
  output: StationStatus['output'] = { kind: 'none', description: LOST, lost: true };
  private sound: SoundProcess | null = null;
  private settings: SoundSettings;
  private trials: { trial: TrialAudio | null; next: TrialAudio | null } = { trial: null, next: null };
  private restart: NodeJS.Timeout | undefined;
  private recovering: Promise<void> | undefined;
  private isClosed = false;
  private take: TakeRelay | null = null;
  /** Whether the stimulus last played, unless it was stopped, has a dataset. */
  private needsHead = false;
  private readonly lastNoticeMs = new Map<string, number>();

  constructor(private readonly options: SoundPlayerOptions) {
    this.settings = options.settings;
  }

  /** Starts a sound process, with the trial that the last one had. */
  async open(): Promise<void> {
    const sound = new SoundProcess(this.settings.cacheFolder, (notice) => this.onNotice(notice));
    try {
      const output = await sound.call('open', this.settings);
      // Never fall back later to the timer or to another device: stimuli would count as heard that were not.
      this.settings = {
        ...this.settings,
        output: output.kind === 'none' ? 'none' : (this.settings.output ?? output.description),
        formerName: output.kind === 'none' ? undefined : output.description,
      };
      if (this.trials.trial) await this.loadInto(sound, this.trials.trial, this.trials.next);
      this.output = output;
    } catch (error) {
      await sound.close();
      throw error;
    }
    this.sound = sound;
    sound.send({ type: 'pose', pose: this.head.pose });
    void sound.exited.then(() => this.sound === sound && this.onExit());
  }

  async load(trial: TrialAudio, next: TrialAudio | null): Promise<void> {
    await this.leave();
    this.trials = { trial: null, next: null };
    const sound = this.runningSound();
    await this.loadInto(sound, trial, next);
    this.trials = { trial, next };
    const { blockFrames, headphones } = this.settings;
    this.take = new TakeRelay(
      trial,
      { blockFrames, headphones: headphones?.hash ?? null },
      this.options.onTake,
    );
    if (next) void this.preload(sound, trial, next);
  }

  async unload(): Promise<void> {
    await this.leave();
    await this.sound?.call('load', this.trials);
  }

  async play(request: PlayRequest): Promise<void> {
    const sound = this.runningSound();
    const sources = this.trials.trial?.stimuli[request.stimulus]?.sources ?? [];
    const needsHead = sources.some(({ dataset }) => dataset !== null);
    if (needsHead && this.head.status.lost) throw new Error('The head tracker sends nothing. Check it.');
    await sound.call('play', request);
    this.needsHead = needsHead;
    this.take?.noteSounding(true);
  }

  stop(fault?: TakeFault): void {
    this.needsHead = false;
    this.take?.noteSounding(false);
    this.sound?.send({ type: 'stop', fault });
  }

  /** To be called often: a room must not go on sounding for a head that is no longer followed. */
  stopIfTrackerLost(): void {
    if (this.needsHead && this.head.status.lost) this.stop('tracker-silence');
  }

  calibrate(): void {
    this.head.calibrate();
  }

  /** Frees the sound device for as long as `task` takes, since most can be opened only once. */
  async lending<T>(task: () => Promise<T>): Promise<T> {
    await this.leave();
    const sound = this.runningSound();
    this.sound = null;
    this.output = { kind: 'none', description: 'The station is measuring.', lost: true };
    await sound.close();
    try {
      return await task();
    } finally {
      if (!this.isClosed) await (this.recovering = this.open().catch(() => this.onExit()));
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.restart);
    this.head.close();
    this.options.cache.close();
    await this.recovering;
    this.stop('station-lost');
    await Promise.race([this.leave().catch(() => {}), delay(LEAVING_MS, null, { ref: false })]);
    await this.sound?.close();
  }

  private async leave(): Promise<void> {
    await this.recovering;
    this.trials = { ...this.trials, trial: null };
    await this.sound?.call('leave');
    this.take = null;
  }

  private runningSound(): SoundProcess {
    if (!this.sound) throw new Error(LOST);
    return this.sound;
  }

  private async loadInto(sound: SoundProcess, trial: TrialAudio, next: TrialAudio | null): Promise<void> {
    await this.fetchMissing(sound, trial);
    const { budget } = this.options;
    budget.check(trial);
    await sound.call('load', { trial, next: budget.holds(trial, next) ? next : null });
  }

  private async fetchMissing(sound: SoundProcess, trial: TrialAudio): Promise<void> {
    const inMemory = await sound.call('filesInMemory');
    for (const { hash } of filesOf(trial))
      if (!inMemory.includes(hash)) await this.options.cache.ensure(hash);
    this.options.budget.measure(trial);
  }

  private async preload(sound: SoundProcess, trial: TrialAudio, next: TrialAudio): Promise<void> {
    try {
      await this.fetchMissing(sound, next);
      if (this.trials.next === next && this.options.budget.holds(trial, next))
        await sound.call('preload', next);
    } catch (error) {
      if (!this.isClosed) this.options.log(`The next trial could not be loaded ahead. ${messageOf(error)}`);
    }
  }

  private onNotice(notice: SoundNotice): void {
    if (notice.type === 'take') {
      this.take?.pass(notice.part);
      for (const { kind } of notice.part.events) this.tellOperator(kind);
    } else {
      if (notice.event.kind !== 'heard') this.take?.noteSounding(notice.event.kind === 'started');
      this.options.onPlayback(notice.event);
    }
  }

  private tellOperator(kind: string): void {
    const text = FAULT_NOTICES.get(kind);
    if (!text || performance.now() - (this.lastNoticeMs.get(kind) ?? -Infinity) < NOTICE_INTERVAL_MS) return;
    this.lastNoticeMs.set(kind, performance.now());
    this.options.log(text);
  }

  private onExit(): void {
    if (this.isClosed) return;
    this.sound = null;
    this.take?.interrupt();
    this.output = { kind: 'none', description: LOST, lost: true };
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
