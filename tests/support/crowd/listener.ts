import { setTimeout as delay } from 'node:timers/promises';
import type { Random } from '#base';
import type { Grades, TabletView } from '#study';
import { PatientTablet } from './patient-tablet.js';
import { type StationPace, TimedStation } from './timed-station.js';

export interface Pace extends StationPace {
  /** The mean time from one press to the next. */
  pressMs: number;
}

export interface Seat {
  sessionId: string;
  tabletToken: string;
  stationToken: string;
}

const RETRY_MS = 100;

/** A simulated listener in a MUSHRA session, who keeps a record of their own to hold against the server's. */
export class Listener {
  /** By position. */
  readonly acknowledged = new Map<number, Grades>();
  /** The station's signals, at each press. */
  readonly orders: { position: number; signals: string[] }[] = [];
  /** From first sending each answer until its acknowledgement. */
  readonly waitsMs: number[] = [];
  readonly complaints: string[] = [];
  readonly station: TimedStation;
  readonly tablet: PatientTablet;
  resent = 0;
  /** Runs just before an answer is first sent. Returns a second tablet, if that is to answer otherwise. */
  beforeAnswer: () => PatientTablet | void = () => {};
  private leastPosition = 0;
  private isLeaving = false;

  constructor(
    readonly seat: Seat,
    urls: { tablet: string; station: string },
    private readonly pace: Pace,
    private readonly random: Random,
  ) {
    this.station = new TimedStation(urls.station, seat.stationToken, pace);
    this.tablet = new PatientTablet(urls.tablet, seat.tabletToken, ({ position }) => {
      if (position < this.leastPosition)
        this.complaints.push(`The session fell back from step ${this.leastPosition} to ${position}.`);
      this.leastPosition = position;
    });
  }

  /** Until the session ends, or `leave` is called. An answer that is under way is seen through. */
  async run(): Promise<void> {
    for (let passed = -1; !this.isLeaving;) {
      const view = await this.tablet.viewWhen(({ position }) => position > passed);
      const { position, step, playback } = view;
      if (step.kind === 'end') break;
      if (step.kind !== 'trial') {
        if (!(await this.tablet.send('proceed', { position, consent: true }))?.ok) await delay(RETRY_MS);
      } else if (playback.heard.includes(false)) await this.press(view);
      else if (await this.answer(view)) passed = position;
    }
    this.station.stop();
  }

  leave(): void {
    this.isLeaving = true;
  }

  close(): void {
    this.leave();
    this.tablet.close();
    this.station.close();
  }

  private async press({ position, playback }: TabletView): Promise<void> {
    const reply = await this.tablet.send('play', { position, button: playback.heard.indexOf(false) });
    if (reply?.ok) this.orders.push({ position, signals: this.station.signals });
    await delay(reply?.ok ? this.pace.pressMs * (0.5 + this.random.uniform()) : RETRY_MS);
  }

  /** False if the server wants a button heard again, which it may after a crash. */
  private async answer({ position, playback }: TabletView): Promise<boolean> {
    const draw = (): Grades =>
      playback.heard.map((_, button) => (button === 0 ? null : button === 1 ? 100 : this.random.below(100)));
    const rival = this.beforeAnswer();
    const outcomes = await Promise.all(
      (rival ? [rival, this.tablet] : [this.tablet]).map((tablet) => this.deliver(tablet, position, draw())),
    );
    if (this.acknowledged.has(position)) return true;
    if (!outcomes.includes('not-heard'))
      this.complaints.push(`The answer at step ${position} was refused: ${outcomes.join(', ')}.`);
    return false;
  }

  private async deliver(tablet: PatientTablet, position: number, grades: Grades): Promise<string> {
    for (const startMs = performance.now(); ; this.resent++) {
      const reply = await tablet.send('answer', { position, grades });
      if (reply?.ok) {
        if (String(this.acknowledged.get(position) ?? grades) !== String(grades))
          this.complaints.push(`Two answers were acknowledged at step ${position}.`);
        this.acknowledged.set(position, grades);
        this.waitsMs.push(performance.now() - startMs);
        return 'ok';
      }
      if (reply && reply.code !== 'not-saved') return reply.code;
      await delay(RETRY_MS);
      await tablet.viewWhen();
    }
  }
}
