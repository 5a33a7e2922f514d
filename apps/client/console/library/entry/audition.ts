import type { Listening } from '#study/protocol';
import { HttpError, post } from '../../../shared/http.js';
import { Store } from '../../../shared/store.js';
import { Head } from '../../../browser-station/head/head.js';
import { WorkletPlayer } from '../../../browser-station/sound/worklet-player.js';

export interface Choice {
  signalId?: string;
  datasetId?: string;
}

export type AuditionState = { phase: 'silent' | 'loading' | 'playing'; error: Error | null };

/** The station's engine and head, with no server to command them: it loops one stimulus. */
export class Audition extends Store<AuditionState> {
  readonly head: Head;
  private player?: WorkletPlayer;
  private loaded?: { key: string; durationS: number };
  private wish = new AbortController();
  /** A player takes one load at a time. */
  private queue = Promise.resolve();

  constructor(closing: AbortSignal) {
    super({ phase: 'silent', error: null });
    this.head = new Head(() => {
      this.player?.followHead();
      this.notify();
    }, closing);
    closing.addEventListener('abort', () => {
      this.stop();
      void this.player?.close();
    });
  }

  /** To be called from a click, without which a browser stays silent. */
  play(choice: Choice): void {
    this.stop();
    const { signal } = (this.wish = new AbortController());
    const player = (this.player ??= new WorkletPlayer({ form: 'console' }, this.head, {
      onNews() {},
      onState() {},
    }));
    void player.output.resume();
    this.change({ phase: 'loading' });
    this.queue = this.queue
      .then(() => this.start(player, choice, signal))
      .catch((error: Error) => {
        if (!signal.aborted)
          this.change({
            phase: 'silent',
            error: error instanceof TypeError ? error : new HttpError(0, error.message),
          });
      });
  }

  stop(): void {
    this.wish.abort();
    this.player?.stop();
    this.change({ phase: 'silent', error: null });
  }

  private async start(player: WorkletPlayer, choice: Choice, signal: AbortSignal): Promise<void> {
    const key = JSON.stringify(choice);
    if (this.loaded?.key !== key) {
      this.loaded = undefined;
      const { trial, durationS }: Listening = await (
        await post('/api/library/listenings', choice, { signal })
      ).json();
      await player.load(trial, null);
      this.loaded = { key, durationS };
    }
    signal.throwIfAborted();
    if (player.output.state !== 'running')
      throw new Error('The browser keeps the sound off. Press Play again.');
    await player.play({
      playId: 0,
      stimulus: 0,
      restart: true,
      loop: { startS: 0, endS: this.loaded.durationS },
    });
    if (!signal.aborted) this.change({ phase: 'playing' });
  }
}
