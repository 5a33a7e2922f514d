import { Connection } from '#playback';
import { PAGE_STATION_NAMESPACE, STATION_NAMESPACE, type StationStatus } from '#study/protocol';
import { Store } from '../shared/store.js';
import { Head } from './head/head.js';
import { BLOCK_FRAMES, type StationAccess, type WorkletNews } from './sound/messages.js';
import type { Output } from './sound/output.js';
import { WorkletPlayer } from './sound/worklet-player.js';
import { memoryBudgetBytes } from './support.js';

export interface StationState {
  link: 'other-tab' | 'connecting' | 'connected' | 'refused';
  sound: Output['state'];
}

const STATUS_MS = 250;
/** Between them, these count as a gesture in every browser. */
const GESTURES = ['click', 'touchend', 'keydown'];
const TRACKERS = {
  drag: 'A head that is dragged on the screen.',
  sensors: "The device's orientation sensors.",
};

/** A station in this page: the server's commands on one side, the worklet and the head on the other. */
export class BrowserStation extends Store<StationState> {
  readonly head: Head;
  private readonly player: WorkletPlayer;
  private readonly connection: Connection;
  private toldStatus = '';
  private wasHeadLost = false;

  constructor(access: StationAccess, closing: AbortSignal) {
    super({ link: 'connecting', sound: 'suspended' });
    // Otherwise the mute switch of an iPhone or iPad silences a context that says it is running.
    const { audioSession }: Navigator & { audioSession?: { type: string } } = navigator;
    if (audioSession) audioSession.type = 'playback';

    this.head = new Head(() => this.onHead(), closing);
    this.player = new WorkletPlayer(access, this.head, {
      onNews: (news) => this.onNews(news),
      onState: () => this.onOutput(),
    });
    this.connection = new Connection({
      serverUrl: location.origin,
      token: access.token,
      namespace: access.form === 'page' ? PAGE_STATION_NAMESPACE : STATION_NAMESPACE,
      player: this.player,
      // A connection logs each change, and asks for the status only while it has the server.
      log: () => {
        this.change({ link: 'connecting' });
        this.connection.sendStatus();
      },
      status: () => {
        if (this.state.link !== 'connected') this.change({ link: 'connected' });
        return this.status();
      },
      onRefused: () => this.change({ link: 'refused' }),
    });
    for (const name of GESTURES) addEventListener(name, this.resume, { capture: true, signal: closing });
    document.addEventListener('visibilitychange', this.resume, { signal: closing });
    this.onOutput();
    void this.run(access.token, closing);
  }

  readonly resume = (): void => void this.player.output.resume();

  /** Two tabs with one token would take the station from each other in turns, so the later one waits. */
  private async run(token: string, closing: AbortSignal): Promise<void> {
    const closed = new Promise((resolve) => closing.addEventListener('abort', resolve));
    const timer = setInterval(() => this.tellStatus(), STATUS_MS);
    const waiting = setTimeout(() => this.change({ link: 'other-tab' }), 1000);
    const serve = async () => {
      clearTimeout(waiting);
      this.change({ link: 'connecting' });
      this.connection.open().catch(() => this.change({ link: 'refused' }));
      await closed;
    };
    await navigator.locks.request(`auralab.station.${token}`, { signal: closing }, serve).catch(() => {});
    clearTimeout(waiting);
    clearInterval(timer);
    await this.player.close();
    this.connection.close();
  }

  private status(): StationStatus {
    const { kind, lost, yawDeg } = this.head.state;
    const isSilent = this.state.sound !== 'running';
    return {
      output: { kind: 'device', description: "The browser's sound output", lost: isSilent },
      tracker: { kind, description: TRACKERS[kind], receiving: !lost, lost },
      yawDeg: Math.round(yawDeg),
      memory: { budgetBytes: memoryBudgetBytes(), blockFrames: BLOCK_FRAMES },
    };
  }

  private tellStatus(): void {
    const status = JSON.stringify(this.status());
    if (status !== this.toldStatus) this.connection.sendStatus();
    this.toldStatus = status;
  }

  private onNews(news: WorkletNews): void {
    if (news.type === 'take') this.connection.sendTake(news.part);
    else this.connection.sendPlayback(news.event);
  }

  private onOutput(): void {
    const sound = this.player.output.state;
    if (sound !== 'running') this.player.stop('station-lost');
    this.change({ sound });
    this.tellStatus();
  }

  private onHead(): void {
    this.player.followHead();
    const { lost } = this.head.state;
    if (lost !== this.wasHeadLost) this.tellStatus();
    this.wasHeadLost = lost;
    this.notify();
  }
}
