import { randomUUID } from 'node:crypto';
import type { Loop, Playback, PlaybackEvent, Step, TrialAudio } from '#study';
import { DISK_FAULT } from '../database/disk-fault.js';
import { outputKey } from '../stations/level.js';
import type { StationLink, StationListener } from '../stations/station-link.js';
import { termsFor } from '../stations/terms.js';
import type { SessionRecord } from './session-record.js';
import { type Course, isTracked, stimuliOf, transportAt, trialAudio } from './trial-views.js';

const SAVE_AGAIN_MS = 1500;

export interface PlayerListener {
  changed(): void;
  heard(position: number, button: number, silent: boolean): void;
  /** The sound was cut off by a fault. */
  interrupted(trialId: string, fault: 'station-lost' | 'tracker-silence'): void;
  /** The buttons to play by themselves, now that the trial can sound. */
  opening(): number[];
}

/** Each loading of a trial has an id of its own, under which the station confirms and records. */
interface Take {
  position: number;
  trialId: string;
}

/** Drives one station for one session. Every button takes the same path through here. */
export class Player implements StationListener {
  playing: number | null = null;
  loop: Loop | null = null;
  /** Why the station cannot play, for the console. It may name files, so a tablet never sees it. */
  failure: string | null = null;

  private loaded: (Take & { ready: boolean }) | null = null;
  private next: (Take & { step: Step }) | null = null;
  private position = 0;
  private playId = 0;
  /** What is left of the opening sequence, or null outside it. */
  private opening: number[] | null = null;
  private setup = '';
  private waitsFor: 'offline' | 'no-tracker' | null = null;

  constructor(
    readonly link: StationLink,
    private readonly course: Course,
    private readonly record: SessionRecord,
    private readonly listener: PlayerListener,
  ) {
    link.listener = this;
    this.readStatus();
  }

  get state(): Playback['state'] {
    if (this.waitsFor) return this.waitsFor;
    if (this.failure) return 'failed';
    if (!this.loaded?.ready) return 'loading';
    return this.opening ? 'opening' : 'ready';
  }

  get silent(): boolean {
    const output = this.link.status?.output;
    return output?.kind === 'none' && !output.lost;
  }

  get isInTrial(): boolean {
    return this.loaded?.position === this.position && !this.failure;
  }

  /** Follows the session to a step. On a text step, the coming trial loads meanwhile. */
  moveTo(position: number): void {
    if (this.playing === null) this.forgetSound();
    else this.stop();
    this.position = position;
    const upcoming = this.trialFrom(position);
    if (upcoming === null || this.waitsFor === 'offline') this.unload();
    else if (this.loaded?.position !== upcoming || this.failure) void this.load(upcoming);
    else this.open();
  }

  play(button: number, loop: Loop | null): void {
    if (!this.loaded) return;
    const playId = ++this.playId;
    const restart = button === this.playing || !transportAt(this.course, this.position).interruptible;
    this.playing = button;
    this.loop = loop;
    void this.link
      .send('play', { trialId: this.loaded.trialId, playId, stimulus: button, restart, loop })
      .then((reply) => {
        if (!reply.ok && playId === this.playId) this.fail(reply.message);
      });
  }

  stop(): void {
    this.forgetSound();
    void this.link.send('stop', {});
  }

  release(): void {
    if (!this.link.socket.connected) this.interrupt('station-lost');
    this.forgetSound();
    this.loaded = null;
    if (this.link.listener !== this) return;
    this.link.listener = null;
    this.unload();
  }

  playback({ trialId, playId, stimulus, kind }: PlaybackEvent): void {
    if (trialId !== this.loaded?.trialId) return;
    if (kind === 'heard') this.listener.heard(this.loaded.position, stimulus, this.silent);
    if (kind !== 'ended' || playId !== this.playId) return;
    this.playing = null;
    this.continueOpening();
    this.listener.changed();
  }

  statusChanged(): void {
    const { setup, waitsFor } = this;
    this.readStatus();
    // A moving head sends five a second.
    if (this.setup === setup && this.waitsFor === waitsFor) return;
    if (this.setup !== setup) {
      // Another output, or the same one come back, may need other gains, and its blocks count from 0 again.
      this.interrupt('station-lost');
      this.loaded = null;
      this.moveTo(this.position);
    } else if (this.waitsFor && !waitsFor) {
      this.interrupt('tracker-silence');
      this.stop();
    } else if (waitsFor && !this.waitsFor) this.open();
    this.listener.changed();
  }

  private readStatus(): void {
    const { status } = this.link;
    if (!status) return;
    this.setup = JSON.stringify([
      outputKey(status),
      status.output.kind,
      status.output.lost === true,
      status.memory,
    ]);
    this.waitsFor = status.output.lost
      ? 'offline'
      : status.tracker.lost && isTracked(this.course)
        ? 'no-tracker'
        : null;
  }

  private async load(position: number): Promise<void> {
    // An adaptive track replaces its coming steps, and a station knows a trial's audio by its id.
    const { plan } = this.course;
    const trialId =
      this.next?.position === position && this.next.step === plan[position]
        ? this.next.trialId
        : randomUUID();
    const loading = { position, trialId, ready: false };
    const following = this.trialFrom(position + 1);
    this.next =
      following === null ? null : { position: following, step: plan[following], trialId: randomUUID() };
    this.loaded = loading;
    // While it tries again, the console goes on naming a full disk.
    if (this.failure !== DISK_FAULT) this.failure = null;
    const failure = await this.send(loading, this.next).catch(() => DISK_FAULT);
    if (this.loaded !== loading) return;
    if (failure === DISK_FAULT)
      setTimeout(() => this.loaded === loading && this.load(position), SAVE_AGAIN_MS).unref();
    if (failure) return this.fail(failure);
    this.failure = null;
    loading.ready = true;
    this.open();
    this.listener.changed();
  }

  /** Resolves to why the trial cannot play, or to null. */
  private async send(loading: Take, next: Take | null): Promise<string | null> {
    const terms = termsFor(this.course.prepared, this.link.status, await this.record.stationLevel());
    if (typeof terms === 'string') return terms;
    const audioOf = ({ position, trialId }: Take): TrialAudio =>
      trialAudio(this.course, position, trialId, terms.trimDb);
    const trial = audioOf(loading);
    await this.record.beginTake(loading.position, trial, terms.levelDbA);
    if (this.loaded !== loading) return null;
    const reply = await this.link.send('load', { trial, next: next && audioOf(next) });
    return reply.ok ? null : reply.message;
  }

  private unload(): void {
    this.loaded = null;
    void this.link.send('unload', {});
  }

  private open(): void {
    if (!this.isInTrial || !this.loaded?.ready || this.waitsFor) return;
    this.opening = [...this.listener.opening()];
    this.continueOpening();
  }

  private continueOpening(): void {
    const button = this.opening?.shift();
    if (button === undefined) this.opening = null;
    else this.play(button, null);
  }

  private interrupt(fault: 'station-lost' | 'tracker-silence'): void {
    if (this.loaded && this.playing !== null) this.listener.interrupted(this.loaded.trialId, fault);
  }

  private fail(message: string): void {
    this.stop();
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
    const found = this.course.plan.findIndex(
      (step, i) => i >= position && stimuliOf(this.course, step).length > 0,
    );
    return found < 0 ? null : found;
  }
}
