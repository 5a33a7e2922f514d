import { FURTHER_FILE, type Proposal } from '#study/protocol';
import { HttpError, post } from '../../../shared/http.js';
import { Store } from '../../../shared/store.js';
import { runJob } from '../api.js';
import { type DroppedFile, isHidden, isUsable, licencesIn } from './dropped-files.js';
import { discardUpload, upload } from './upload.js';

/** Files that have arrived, and wait for the user to say what they are. */
export interface Draft extends Proposal {
  key: string;
  /** Set from the click until its job has ended; null until the server has named that. */
  jobId?: string | null;
  error?: Error;
}

export interface IntakeState {
  transfer: { name: string; sentBytes: number; totalBytes: number } | null;
  drafts: Draft[];
  leftOut: string[];
  /** The jobs of drafts, whose progress and failure their cards show. */
  jobIds: string[];
  error: Error | null;
}

const errorOf = (error: unknown) => (error instanceof Error ? error : new Error(String(error)));

/** Files on their way into the library. It lives beside the pages, so that an upload goes on while one looks around. */
class Intake extends Store<IntakeState> {
  /** The folder that each upload came from, until it is added or discarded. */
  private readonly folders = new Map<string, string>();
  private abort = new AbortController();
  private queue = Promise.resolve();

  constructor() {
    super({ transfer: null, drafts: [], leftOut: [], jobIds: [], error: null });
    addEventListener('beforeunload', (event) => {
      if (this.state.transfer || this.state.drafts.some(({ jobId }) => !jobId)) event.preventDefault();
    });
    addEventListener('pagehide', () => {
      this.release([...this.folders.keys()]);
      this.change({ drafts: [] });
    });
  }

  take(files: DroppedFile[] | Promise<DroppedFile[]>): void {
    const { signal } = this.abort;
    const unreadable = new HttpError(0, 'The browser could not read what was dropped. Try the buttons.');
    const listed = Promise.resolve(files).catch(() => Promise.reject(unreadable));
    this.inTurn(signal, async () => this.send(await listed, signal));
  }

  cancel(): void {
    this.abort.abort();
    this.abort = new AbortController();
  }

  edit(key: string, part: Partial<Draft>): void {
    this.change({
      drafts: this.state.drafts.map((draft) => (draft.key === key ? { ...draft, ...part } : draft)),
    });
  }

  discard({ key, uploadIds }: Draft): void {
    this.release(uploadIds);
    this.change({ drafts: this.state.drafts.filter((draft) => draft.key !== key) });
  }

  /** Turns a proposed set into a draft for each of its files. */
  separate({ key, uploadIds, origin, licence }: Draft): void {
    const { signal } = this.abort;
    this.edit(key, { jobId: null });
    this.inTurn(signal, async () => {
      const drafts = await this.propose(uploadIds, true, signal).finally(() =>
        this.edit(key, { jobId: undefined }),
      );
      const parts = drafts.map((draft) => ({ ...draft, origin, licence }));
      this.change({ drafts: this.state.drafts.flatMap((draft) => (draft.key === key ? parts : draft)) });
    });
  }

  /** Further files go first, since the others' options may name them. */
  async add(chosen: Draft[]): Promise<void> {
    const named = chosen.flatMap(({ options }) => Object.values(options));
    const isNamed = ({ kind, path, jobId }: Draft) =>
      kind === FURTHER_FILE && jobId === undefined && named.includes(path);
    const drafts = this.state.drafts.filter((draft) => chosen.includes(draft) || isNamed(draft));
    for (const { key } of drafts) this.edit(key, { jobId: null, error: undefined });
    const further = drafts.filter(({ kind }) => kind === FURTHER_FILE);
    for (const group of [further, drafts.filter((draft) => !further.includes(draft))])
      await Promise.all(group.map((draft) => this.addOne(draft)));
  }

  private async addOne(draft: Draft): Promise<void> {
    try {
      const { state } = await runJob('/api/library/entries', draft, ({ id }) => {
        this.edit(draft.key, { jobId: id });
        this.change({ jobIds: [...this.state.jobIds, id] });
      });
      if (state !== 'done') return this.edit(draft.key, { jobId: undefined });
      for (const id of draft.uploadIds) this.folders.delete(id);
      this.discard(draft);
    } catch (error) {
      this.edit(draft.key, { jobId: undefined, error: errorOf(error) });
    }
  }

  private inTurn(signal: AbortSignal, task: () => Promise<void>): void {
    this.queue = this.queue
      .then(task)
      .catch((error: unknown) => this.change({ error: signal.aborted ? null : errorOf(error) }))
      .finally(() => this.change({ transfer: null }));
  }

  /** All or nothing: a folder that lacks some of its angles would pass for a whole set. */
  private async send(dropped: DroppedFile[], signal: AbortSignal): Promise<void> {
    const visible = dropped.filter((each) => !isHidden(each));
    const files = visible.filter(isUsable);
    this.change({ error: null, leftOut: visible.flatMap((each) => (isUsable(each) ? [] : each.file.name)) });
    if (files.length === 0) throw new HttpError(0, 'That holds no WAV, SOFA, FLAC, Ogg or MP3 file.');
    const totalBytes = files.reduce((sum, { file }) => sum + file.size, 0);
    const ids: string[] = [];
    let doneBytes = 0;
    try {
      for (const { file, folder } of files) {
        const show = (bytes: number) =>
          this.change({ transfer: { name: file.name, sentBytes: doneBytes + bytes, totalBytes } });
        show(0);
        const { id } = await upload(file, signal, show);
        show(file.size);
        ids.push(id);
        this.folders.set(id, folder);
        doneBytes += file.size;
      }
      const licences = await licencesIn(visible);
      const drafts = (await this.propose(ids, false, signal)).map((draft) => {
        const beside = licences.get(this.folders.get(draft.uploadIds[0]));
        return { ...draft, licence: draft.licence || (beside ?? '') };
      });
      this.change({ drafts: [...this.state.drafts, ...drafts] });
    } catch (error) {
      this.release(ids);
      throw error;
    }
  }

  private async propose(ids: string[], separate: boolean, signal: AbortSignal): Promise<Draft[]> {
    const files = ids.map((uploadId) => ({ uploadId, folder: this.folders.get(uploadId) }));
    const proposals: Proposal[] = await (
      await post('/api/library/proposals', { files, separate }, { signal })
    ).json();
    return proposals.map((each) => ({ ...each, key: `${each.uploadIds[0]} ${each.uploadIds.length}` }));
  }

  private release(ids: string[]): void {
    for (const id of ids) if (this.folders.delete(id)) discardUpload(id);
  }
}

export const intake = new Intake();
