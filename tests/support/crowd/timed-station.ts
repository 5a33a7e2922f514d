import { Connection, type Player } from '#playback';
import type { PlayRequest } from '#render';
import type { StationStatus, TrialAudio } from '#study';

export interface StationPace {
  /** From a play command until it counts as heard. */
  heardMs: number;
  /** While sound plays, a part of the take goes out so often. */
  partMs: number;
  /** The head never rests, so a status goes out so often. */
  statusMs: number;
}

const POSES_IN_PART = 100;
const BLOCKS_IN_PART = 188;

/** A real station's connection and traffic, with timers in place of sound. */
export class TimedStation implements Player {
  /** The signal behind each button of the trial that was loaded last. */
  signals: string[] = [];
  partsSent = 0;
  private readonly connection: Connection;
  private readonly timers: NodeJS.Timeout[];
  private hearing?: NodeJS.Timeout;
  private trialId = '';
  private isSounding = false;
  private yawDeg = 0;

  constructor(
    serverUrl: string,
    token: string,
    private readonly pace: StationPace,
  ) {
    const status = (): StationStatus => ({
      output: { kind: 'device', description: 'Simulated' },
      tracker: { kind: 'osc', description: 'Simulated', receiving: true },
      yawDeg: (this.yawDeg = (this.yawDeg + 1) % 90),
    });
    this.connection = new Connection({ serverUrl, token, player: this, status, log() {}, onRefused() {} });
    void this.connection.open();
    this.timers = [
      setInterval(() => this.connection.sendStatus(), pace.statusMs),
      setInterval(() => this.isSounding && this.sendPart(), pace.partMs),
    ];
  }

  async load({ id, stimuli }: TrialAudio): Promise<void> {
    this.stop();
    this.trialId = id;
    this.signals = stimuli.map(({ sources }) => sources[0].signal);
  }

  async unload(): Promise<void> {
    this.stop();
  }

  async play({ playId, stimulus }: PlayRequest): Promise<void> {
    const event = { trialId: this.trialId, playId, stimulus };
    clearTimeout(this.hearing);
    this.isSounding = true;
    this.connection.sendPlayback({ ...event, kind: 'started' });
    this.hearing = setTimeout(
      () => this.connection.sendPlayback({ ...event, kind: 'heard' }),
      this.pace.heardMs,
    );
  }

  stop(): void {
    clearTimeout(this.hearing);
    if (this.isSounding) this.sendPart();
    this.isSounding = false;
  }

  calibrate(): void {}

  close(): void {
    for (const timer of this.timers) clearInterval(timer);
    this.connection.close();
  }

  private sendPart(): void {
    const sequence = this.partsSent++;
    const first = sequence * BLOCKS_IN_PART;
    this.connection.sendTake({
      trialId: this.trialId,
      sequence,
      blockFrames: 256,
      headphones: null,
      events: [],
      poses: Array.from({ length: POSES_IN_PART }, (_, i) => [first + i, 40 * Math.sin(first + i), 0]),
      blocks: first + BLOCKS_IN_PART,
    });
  }
}
