import { isDeepStrictEqual } from 'node:util';
import { Logger } from '@nestjs/common';
import {
  type Answers,
  gradeCount,
  type Grades,
  isTestTrial,
  type Loop,
  minimumS,
  pageOf,
  type Plan,
  refusal,
  type StepView,
  type TabletReply,
  type TabletView,
  textOf,
  tidyAnswers,
  withRepeat,
  withTrackMoved,
} from '#study';
import type { StationLink } from '../stations/station-link.js';
import { refuseAnswers, splitAnswers } from './answers.js';
import { Player, type PlayerListener } from './player.js';
import type { SessionRecord, TrialProgress } from './session-record.js';
import {
  allowsLoop,
  type Course,
  ownLoopAt,
  procedureFor,
  stepView,
  stimuliOf,
  transportAt,
} from './trial-views.js';

const OK: TabletReply = { ok: true };
const WRONG_STEP = refusal('wrong-step', 'The session is at another step.');
const NOT_READY = refusal('not-ready', 'The station cannot play yet.');
const BUSY = refusal('busy', 'Wait until the sound has ended.');
const NOT_HEARD = refusal('not-heard', 'Listen to every sound first.');
const TOO_EARLY = refusal('too-early', 'This step cannot be left yet.');
const PAUSED = refusal('paused', 'The experimenter has paused the session.');

const logger = new Logger('Session');

interface StoredState {
  position: number;
  declined: boolean;
  progress: TrialProgress | null;
  /** When the step began by the calendar, which unlike `performance.now` outlasts the server. */
  enteredMs: number;
  paused: boolean;
}

/** A session while a tablet is connected. It holds the rules; the tablet only asks. */
export class LiveSession implements PlayerListener {
  /** True from a write that failed until the session moves on. */
  cannotSave = false;
  private player: Player | null = null;
  private progress: TrialProgress;
  private stepStartMs = performance.now();
  private pauseStartMs = this.stepStartMs;
  private shown: TabletView | null = null;
  private trialShown: { plan: Plan; position: number; view: StepView } | null = null;
  private progressSaved = Promise.resolve();
  private writes: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly course: Course,
    private readonly record: SessionRecord,
    private readonly stored: StoredState,
    private readonly show: (view: TabletView) => void,
  ) {
    this.progress = stored.progress ?? this.nothingHeard();
  }

  get view(): TabletView {
    const { player } = this;
    return {
      position: this.stored.position,
      step: this.stored.declined ? { kind: 'declined', text: '' } : this.stepView(),
      language: this.course.prepared.study.language ?? 'en',
      playsHere: this.course.playsInPage,
      ...(this.stored.paused && { paused: true }),
      playback: {
        state: player?.state ?? 'offline',
        playing: player?.playing ?? null,
        loop: player?.loop ?? null,
        heard: [...this.progress.heard],
        silent: player?.silent ?? false,
      },
    };
  }

  get failure(): string | null {
    return this.player?.failure ?? null;
  }

  /** Takes up a station's connection, or with null lets go of the present one. */
  use(link: StationLink | null): void {
    if (link === (this.player?.link ?? null)) return;
    this.player?.release();
    this.player = link && !this.stored.declined ? new Player(link, this.course, this.record, this) : null;
    this.player?.moveTo(this.stored.position);
    this.changed();
  }

  /** Resolves when all that was asked so far is on disk. */
  async settled(): Promise<void> {
    await Promise.all([this.writes, this.progressSaved]);
  }

  proceed(position: number, consent: boolean | undefined): Promise<TabletReply> {
    if (this.course.plan.at(position)?.kind === 'page') return this.respond(position, {});
    return this.write(async () => {
      const step = this.course.plan.at(position);
      if (!step || step.kind === 'trial' || step.kind === 'end' || position > this.stored.position)
        return WRONG_STEP;
      if (position < this.stored.position) return OK;
      if (this.stored.declined) return consent === false ? OK : WRONG_STEP;
      if (this.stored.paused) return PAUSED;
      if (this.waitS() > 0) return TOO_EARLY;
      if (step.kind === 'consent' && consent === undefined) return refusal('invalid', 'Agree or decline.');
      if (step.kind === 'consent' && !consent) {
        await this.record.decline();
        this.stored.declined = true;
        this.use(null);
        this.changed();
        return OK;
      }
      const { prepared, playsInPage } = this.course;
      if (step.kind === 'consent')
        await this.record.consent(position, textOf(prepared.study, step, playsInPage));
      else await this.record.proceed(position);
      return this.advance();
    });
  }

  respond(position: number, given: Answers): Promise<TabletReply> {
    return this.write(async () => {
      const { plan, prepared } = this.course;
      const page = position <= this.stored.position && pageOf(prepared.study, plan[position]);
      if (!page) return WRONG_STEP;
      const answers = tidyAnswers(page.questions, given);
      const refused = refuseAnswers(page.questions, answers);
      if (refused) return refused;
      if (position < this.stored.position) {
        const { anonymous } = splitAnswers(page.questions, answers);
        const same = isDeepStrictEqual(await this.record.answersAt(position), anonymous);
        return same ? OK : refusal('already-answered', 'This page was already answered otherwise.');
      }
      if (this.stored.paused) return PAUSED;
      if (this.waitS() > 0) return TOO_EARLY;
      if (this.progress.heard.includes(false)) return NOT_HEARD;
      await this.record.saveAnswers(position, page.questions, answers);
      return this.advance();
    });
  }

  play(position: number, button: number, loop: Loop | null): TabletReply {
    const refused = this.refuseSound(position);
    if (refused) return refused;
    if (button >= this.progress.heard.length) return refusal('invalid', 'There is no such button.');
    if (loop && !allowsLoop(this.course, position, loop))
      return refusal('invalid', 'This loop is too short, too long or not allowed.');
    this.player?.play(button, loop ?? ownLoopAt(this.course, position));
    this.changed();
    return OK;
  }

  stop(position: number): TabletReply {
    const refused = this.refuseSound(position);
    if (refused) return refused;
    this.player?.stop();
    this.changed();
    return OK;
  }

  async calibrate(): Promise<TabletReply> {
    return (await this.player?.link.send('calibrate', {}))?.ok ? OK : NOT_READY;
  }

  answer(position: number, grades: Grades): Promise<TabletReply> {
    return this.write(async () => {
      const step = this.course.plan.at(position);
      if (step?.kind !== 'trial' || position > this.stored.position) return WRONG_STEP;
      if (grades.length !== gradeCount(procedureFor(this.course, step), step.order.length))
        return refusal('invalid', 'There must be an entry for each button.');
      if (position < this.stored.position) {
        const same = isDeepStrictEqual(await this.record.gradesAt(position, grades.length), grades);
        return same ? OK : refusal('already-answered', 'This trial was already answered with other grades.');
      }
      if (this.stored.paused) return PAUSED;
      if (this.progress.heard.includes(false)) return NOT_HEARD;
      const refused = this.isBusy() ? BUSY : procedureFor(this.course, step).refuse(grades);
      if (refused) return refused;
      const plan = step.inTrack ? await this.planAfter(position, grades) : undefined;
      await this.record.saveAnswer(
        position,
        this.progress,
        grades,
        Math.round(performance.now() - this.stepStartMs),
        plan,
      );
      if (plan) this.course.plan = plan;
      return this.advance();
    });
  }

  /** The experimenter's request to have an answered trial again. Asking twice is harmless. */
  repeat(position: number, seed: string): Promise<TabletReply> {
    return this.write(async () => {
      const { plan, prepared } = this.course;
      if (position >= this.stored.position || !isTestTrial(plan[position])) {
        return refusal('wrong-step', 'Only an answered trial of the test can be repeated.');
      }
      if (plan[position].inTrack)
        return refusal(
          'invalid',
          'A trial of an adaptive track cannot be repeated, since its answer chose the later ones.',
        );
      if (plan.some((step) => step.kind === 'trial' && step.repeats === position)) return OK;
      const longer = withRepeat(prepared.study, plan, position, seed);
      await this.record.extendPlan(longer);
      this.course.plan = longer;
      if (plan[this.stored.position].kind === 'end') this.enterStep();
      this.changed();
      return OK;
    });
  }

  /** The trial stays loaded, and the pause does not count into its duration. Asking twice is harmless. */
  pause(paused: boolean): Promise<TabletReply> {
    return this.write(async () => {
      if (paused === this.stored.paused) return OK;
      if (paused && (this.stored.declined || this.course.plan[this.stored.position].kind === 'end'))
        return refusal('wrong-step', 'This session is over.');
      await this.record.pause(paused);
      this.stored.paused = paused;
      if (paused) this.pauseStartMs = performance.now();
      else this.stepStartMs += performance.now() - this.pauseStartMs;
      this.player?.moveTo(this.stored.position);
      this.changed();
      return OK;
    });
  }

  /** A fault that cannot be stored now is stored with the trial's answer. */
  interrupted(trialId: string, fault: string): void {
    const { faults } = this.progress;
    void this.write(async () => {
      await this.record.addFault(trialId, fault).catch(() => faults.push(fault));
      return OK;
    });
  }

  changed(): void {
    const { view } = this;
    if (isDeepStrictEqual(view, this.shown)) return;
    this.shown = view;
    this.show(view);
  }

  heard(position: number, button: number, silent: boolean): void {
    const { progress } = this;
    if (position !== this.stored.position || progress.heard[button] !== false) return;
    progress.heard[button] = true;
    if (silent && !progress.faults.includes('no-sound')) progress.faults.push('no-sound');
    // An answer carries the progress itself, so it neither waits for this nor needs it to succeed.
    this.progressSaved = this.record.saveProgress(position, progress).catch(() => {});
    this.changed();
  }

  /** A trial that resumes with everything heard does not open again. */
  opening(): number[] {
    if (this.stored.paused) return [];
    return this.progress.heard.includes(false) ? transportAt(this.course, this.stored.position).opening : [];
  }

  /** A track moves by its stored answers, so a restart cannot change its course. */
  private async planAfter(position: number, grades: Grades): Promise<Plan> {
    const stored = await this.record.allGrades(grades.length);
    const { prepared, plan } = this.course;
    return withTrackMoved(prepared.study, plan, position, (at) => (at === position ? grades : stored(at)));
  }

  /** That of a trial reads the whole plan, and each press asks for it several times. */
  private stepView(): StepView {
    const { plan } = this.course;
    const { position } = this.stored;
    if (this.trialShown?.plan === plan && this.trialShown.position === position) return this.trialShown.view;
    const view = stepView(this.course, position, this.waitS());
    if (view.kind === 'trial') this.trialShown = { plan, position, view };
    return view;
  }

  private advance(): TabletReply {
    this.cannotSave = false;
    this.stored.position++;
    this.enterStep();
    this.changed();
    return OK;
  }

  private enterStep(): void {
    this.progress = this.nothingHeard();
    this.stepStartMs = performance.now();
    this.stored.enteredMs = Date.now();
    this.player?.moveTo(this.stored.position);
  }

  private refuseSound(position: number): TabletReply | null {
    if (position !== this.stored.position || this.progress.heard.length === 0) return WRONG_STEP;
    if (this.stored.paused) return PAUSED;
    if (this.isBusy()) return BUSY;
    return this.player?.state === 'ready' ? null : NOT_READY;
  }

  private isBusy(): boolean {
    if (this.player?.state === 'opening') return true;
    return (
      !transportAt(this.course, this.stored.position).interruptible && (this.player?.playing ?? null) !== null
    );
  }

  private waitS(): number {
    const { prepared, plan, simulated } = this.course;
    const wholeS = simulated ? 0 : minimumS(prepared.study, plan[this.stored.position]);
    return Math.min(wholeS, Math.max(0, wholeS - (Date.now() - this.stored.enteredMs) / 1000));
  }

  private nothingHeard(): TrialProgress {
    const step = this.course.plan[this.stored.position];
    return { heard: stimuliOf(this.course, step).map(() => false), faults: [] };
  }

  /** Writes run one after another, so that each sees the outcome of the last. */
  private write(task: () => Promise<TabletReply>): Promise<TabletReply> {
    const result = this.writes.then(task).catch((error: unknown) => {
      // The tablet tries again and again, and the log may lie on the same disk.
      if (!this.cannotSave) {
        logger.error(
          `A session could not be saved: ${error instanceof Error ? error.message : String(error)}`,
        );
        this.cannotSave = true;
        this.show(this.view);
      }
      return refusal('not-saved', 'The server could not save this. Send it again.');
    });
    this.writes = result;
    return result;
  }
}
