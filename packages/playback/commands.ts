import { z } from 'zod';
import { type Refusal, type Reply, stationCommands } from '#study/protocol';
import { messageOf, type Player } from './player.js';

export type CommandName = keyof typeof stationCommands;
type Payloads = { [Name in CommandName]: z.output<(typeof stationCommands)[Name]> };
const schemas: { [Name in CommandName]: z.ZodType<Payloads[Name]> } = stationCommands;

const OK: Reply = { ok: true };
const refuse = (code: string, message: string): Refusal => ({ ok: false, code, message });

interface CurrentTrial {
  id: string;
  isReady: boolean;
  loaded: Promise<void>;
}

/** Checks the server's commands and carries them out. Loads take turns; nothing else waits for them. */
export class Commands {
  private current: CurrentTrial | null = null;
  private lastChange: Promise<unknown> = Promise.resolve();

  private readonly handlers: { [Name in CommandName]: (payload: Payloads[Name]) => Promise<Reply> | Reply } =
    {
      load: (payload) => this.load(payload),
      unload: () => this.unload(),
      play: (payload) => this.play(payload),
      stop: () => {
        this.player.stop();
        return OK;
      },
      calibrate: () => {
        this.player.calibrate();
        return OK;
      },
    };

  constructor(
    private readonly player: Player,
    private readonly onTrialChange: () => void,
  ) {}

  async answer<Name extends CommandName>(name: Name, payload: unknown): Promise<Reply> {
    const parsed = schemas[name].safeParse(payload);
    if (!parsed.success)
      return refuse(
        'invalid',
        `The station does not understand this "${name}" command. Run the same version of Auralab on server and station.\n${z.prettifyError(parsed.error)}`,
      );
    try {
      return await this.handlers[name](parsed.data);
    } catch (error) {
      return refuse(`${name}-failed`, messageOf(error));
    }
  }

  private async load({ trial, next }: Payloads['load']): Promise<Reply> {
    const current =
      this.current?.id === trial.id
        ? this.current
        : { id: trial.id, isReady: false, loaded: this.change(() => this.player.load(trial, next)) };
    this.current = current;
    try {
      await current.loaded;
    } catch (error) {
      if (this.current === current) this.current = null;
      throw error;
    }
    current.isReady = true;
    return this.current === current ? OK : refuse('superseded', 'A later command replaced this trial.');
  }

  private async unload(): Promise<Reply> {
    this.current = null;
    await this.change(() => this.player.unload());
    return OK;
  }

  private async play({ trialId, ...request }: Payloads['play']): Promise<Reply> {
    if (this.current?.id !== trialId || !this.current.isReady)
      return refuse('not-loaded', 'The station has not loaded this trial.');
    await this.player.play(request);
    return OK;
  }

  private change(action: () => Promise<void>): Promise<void> {
    this.player.stop();
    const done = this.lastChange.then(action).then(this.onTrialChange);
    this.lastChange = done.catch(() => {});
    return done;
  }
}
