import type { Draft } from '#study/protocol';
import { getJson, HttpError, post } from '../../shared/http.js';
import { Store } from '../../shared/store.js';
import { draftPath } from './api.js';

const SAVE_AFTER_MS = 400;
const RETRY_MS = 3000;

export interface DraftState {
  text: string;
  saving: 'saved' | 'pending' | 'failed' | 'conflict' | 'gone';
  error: Error | null;
}

/** Those with unsaved text, which outlives their page and a sign-in. */
const unsaved = new Map<string, OpenDraft>();
addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());

const withPlainLineEnds = (text: string) => text.replace(/\r\n?/g, '\n');

/** A draft's text in this window. It saves itself, and never overwrites another window's text unasked. */
export class OpenDraft extends Store<DraftState> {
  readonly id: string;
  revision: number;
  private timer?: number;
  private queue = Promise.resolve();

  static of(draft: Draft): OpenDraft {
    return unsaved.get(draft.id) ?? new OpenDraft(draft);
  }

  private constructor({ id, source, revision }: Draft) {
    super({ text: withPlainLineEnds(source), saving: 'saved', error: null });
    this.id = id;
    this.revision = revision;
  }

  readonly type = (text: string): void => {
    if (text === this.state.text) return;
    this.change({ text, saving: this.state.saving === 'saved' ? 'pending' : this.state.saving });
    this.saveIn(SAVE_AFTER_MS);
  };

  /** Resolves when this try has ended; `state` tells how. */
  save(): Promise<void> {
    return (this.queue = this.queue.then(() => this.send()));
  }

  /** Ends a conflict with the server's text, or with this window's. */
  async settle(keep: 'theirs' | 'mine'): Promise<void> {
    const { source, revision } = await getJson<Draft>(draftPath(this.id));
    this.revision = revision;
    this.change({ text: keep === 'mine' ? this.state.text : withPlainLineEnds(source), saving: 'pending' });
    await this.save();
  }

  /** For a draft that is no longer on the server. */
  close(): void {
    clearTimeout(this.timer);
    unsaved.delete(this.id);
  }

  private saveIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.save(), delayMs);
  }

  private async send(): Promise<void> {
    const { text, saving } = this.state;
    if (saving !== 'pending' && saving !== 'failed') return;
    try {
      const body = { source: text, revision: this.revision };
      const saved: Draft = await (await post(draftPath(this.id), body, { method: 'PUT' })).json();
      this.revision = saved.revision;
      this.change({ saving: this.state.text === text ? 'saved' : 'pending', error: null });
    } catch (error) {
      const status = error instanceof HttpError ? error.status : 0;
      const outcome = status === 409 ? 'conflict' : status === 404 ? 'gone' : 'failed';
      this.change({ saving: outcome, error: error as Error });
      if (outcome === 'failed') this.saveIn(RETRY_MS);
    }
  }

  protected override change(part: Partial<DraftState>): void {
    super.change(part);
    if (this.state.saving === 'saved') unsaved.delete(this.id);
    else unsaved.set(this.id, this);
  }
}
