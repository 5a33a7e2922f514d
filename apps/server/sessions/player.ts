import { randomUUID } from 'node:crypto';
import type { Loop, Playback, PlaybackEvent, TrialAudio } from '#study';
import type { StationLink, StationListener } from '../stations/station-link.js';
import { type Course, trialAudio } from './trial-views.js';

export interface PlayerListener {
  changed(): void;
  heard(position: number, button: number, silent: boolean): void;
  /** The buttons to play by themselves, now that the trial can sound. */
  opening(): number[];
}

/** Drives one station for one session. Every button takes the same path through here. */
export class Player implements StationListener {
  playing: number | null = null;
  loop: Loop | null = null;
  /** Why the station cannot play, for the console. It may name files, so a tablet never sees it. */
  failure: string | null = null;

  /** A station confirms "heard" once for each trial id, so each connection starts with ids of its own. */
  private readonly idPrefix = randomUUID();
  private loaded: { position: number; ready: boolean } | null = null;
  private inTrial = false;
  private playId = 0;
  /** What is left of the opening sequence, or null outside it. */
  private opening: number[] | null = null;

  constructor(
    readonly link: StationLink,
    private readonly course: Course,
    private readonly listener: PlayerListener,
  ) {
    link.listener = this;
  }

  get state(): Playback['state'] {
    if (this.failure) return 'failed';
    if (!this.loaded?.ready) return 'loading';
    return this.opening ? 'opening' : 'ready';
  }

  get silent(): boolean {
    return this.link.status?.output.kind === 'none';
  }

  /** Follows the session to a step. On a text step, the coming trial loads meanwhile. */
  moveTo(position: number): void {
    this.forgetSound();
    const upcoming = this.trialFrom(position);
    this.inTrial = upcoming === position;
    if (upcoming === null) void this.link.send('unload', {});
    else if (this.loaded?.position !== upcoming || this.failure) void this.load(upcoming);
    else if (this.loaded.ready) this.open();
  }

  play(button: number, loop: Loop | null): void {
    if (!this.loaded) return;
    const playId = ++this.playId;
    const restart = button === this.playing || !this.course.procedure.interruptible;
    this.playing = button;
    this.loop = loop;
    const command = { trialId: this.idOf(this.loaded.position), playId, stimulus: button, restart, loop };
    void this.link.send('play', command).then((reply) => {
      if (!reply.ok && playId === this.playId) this.fail(reply.message);
    });
  }

  stop(): void {
    this.forgetSound();
    void this.link.send('stop', {});
  }

  release(): void {
    this.loaded = null;
    this.forgetSound();
    if (this.link.listener !== this) return;
    this.link.listener = null;
    void this.link.send('unload', {});
  }

  playback({ trialId, playId, stimulus, kind }: PlaybackEvent): void {
    if (!this.loaded || trialId !== this.idOf(this.loaded.position)) return;
    if (kind === 'heard') this.listener.heard(this.loaded.position, stimulus, this.silent);
    if (kind !== 'ended' || playId !== this.playId) return;
    this.playing = null;
    this.continueOpening();
    this.listener.changed();
  }

  statusChanged(): void {
    this.listener.changed();
  }

  private async load(position: number): Promise<void> {
    const loading = { position, ready: false };
    const trial = this.audioAt(position);
    if (!trial) return;
    this.loaded = loading;
    this.failure = null;
    const reply = await this.link.send('load', { trial, next: this.audioAt(this.trialFrom(position + 1)) });
    if (this.loaded !== loading) return;
    if (!reply.ok) return this.fail(reply.message);
    loading.ready = true;
    this.open();
    this.listener.changed();
  }

  private open(): void {
    if (!this.inTrial) return;
    this.opening = [...this.listener.opening()];
    this.continueOpening();
  }

  private continueOpening(): void {
    const button = this.opening?.shift();
    if (button === undefined) this.opening = null;
    else this.play(button, null);
  }

  private fail(message: string): void {
    this.forgetSound();
    this.failure = message;
    this.listener.changed();
  }

  private forgetSound(): void {
    this.playId++;
    this.playing = null;
    this.loop = null;
    this.opening = null;
  }

  private trialFrom(position: number): number | null {
    const found = this.course.plan.findIndex((step, i) => i >= position && step.kind === 'trial');
    return found < 0 ? null : found;
  }

  private audioAt(position: number | null): TrialAudio | null {
    if (position === null) return null;
    const step = this.course.plan[position];
    return step.kind === 'trial' ? trialAudio(this.course, step, this.idOf(position)) : null;
  }

  private idOf(position: number): string {
    return `${this.idPrefix}/${position}`;
  }
}
