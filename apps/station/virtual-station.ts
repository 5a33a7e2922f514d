import { buffer } from 'node:stream/consumers';
import { InputError } from '#base';
import { framesOf, responseLength } from '#dsp';
import { checkServerUrl, Connection, type ServerAccess, type Player, type TrialFile } from '#playback';
import { type PlayRequest, Transport } from '#render';
import type { PlaybackEvent, StationStatus, StimulusAudio, TrialAudio } from '#study/protocol';
import { decodeDataset, decodeSignal } from './decode.js';
import { download } from './files.js';

export interface VirtualStationOptions extends ServerAccess {
  /** Reads a file by its hash, in place of fetching it from the server. */
  loadFile?(hash: string): Promise<Uint8Array>;
  /** Tells what a play command would sound, for a simulated listener. */
  onPlay?(stimulus: number, audio: StimulusAudio): void;
}

export interface VirtualStation {
  /** Lets that much time pass at once. The events that it causes are then on their way to the server. */
  advance(seconds: number): void;
  status(): StationStatus;
  close(): Promise<void>;
}

const STATUS: StationStatus = {
  output: { kind: 'virtual', description: 'A rehearsal: no sound, on a virtual clock.' },
  tracker: { kind: 'none', description: 'No head tracker.', receiving: false },
  yawDeg: 0,
};

/** A hash names its content, so all stations of a process can share these. */
const framesByHash = new Map<string, Promise<number>>();

/** A station that keeps the real one's time and rules but computes no sound. Resolves once it is connected. */
export async function startVirtualStation(options: VirtualStationOptions): Promise<VirtualStation> {
  checkServerUrl(options.serverUrl);
  const loadFile = options.loadFile ?? ((hash: string) => buffer(download(options, hash)));
  const player = new VirtualPlayer(loadFile, (event) => connection.sendPlayback(event), options.onPlay);
  const status = () => structuredClone(STATUS);
  const connection: Connection = new Connection({ ...options, player, status, log() {}, onRefused() {} });
  try {
    if (!(await connection.open()))
      throw new InputError(`No server answers at ${options.serverUrl}.`, 'Start it first.');
  } catch (error) {
    connection.close();
    throw error;
  }
  return { advance: (seconds) => player.advance(seconds), status, close: async () => connection.close() };
}

class VirtualPlayer implements Player {
  private transport: Transport | null = null;
  private trial: TrialAudio | null = null;

  constructor(
    private readonly loadFile: (hash: string) => Promise<Uint8Array>,
    private readonly onPlayback: (event: PlaybackEvent) => void,
    private readonly onPlay: VirtualStationOptions['onPlay'],
  ) {}

  async load(trial: TrialAudio): Promise<void> {
    this.transport = null;
    const stimuli = await Promise.all(
      trial.stimuli.map(({ sources }) =>
        Promise.all(
          sources.map(async ({ signal, dataset }) => ({
            signalFrames: await this.framesIn({ hash: signal, kind: 'signal' }),
            responseFrames: dataset ? await this.framesIn({ hash: dataset, kind: 'dataset' }) : 1,
          })),
        ),
      ),
    );
    this.trial = trial;
    this.transport = new Transport({ ...trial, stimuli }, (kind, stimulus, playId) =>
      this.onPlayback({ trialId: trial.id, playId, stimulus, kind }),
    );
  }

  async unload(): Promise<void> {
    this.transport = null;
  }

  async play(request: PlayRequest): Promise<void> {
    this.transport?.play(request);
    if (this.trial) this.onPlay?.(request.stimulus, this.trial.stimuli[request.stimulus]);
  }

  stop(): void {
    this.transport?.stop();
  }

  calibrate(): void {}

  advance(seconds: number): void {
    if (!Number.isFinite(seconds)) throw new RangeError(`The clock cannot advance by ${seconds} s.`);
    if (this.trial) this.transport?.advance(Math.ceil(seconds * this.trial.sampleRateHz));
  }

  private framesIn({ hash, kind }: TrialFile): Promise<number> {
    let frames = framesByHash.get(hash);
    if (!frames) {
      frames = this.loadFile(hash).then((bytes) =>
        kind === 'signal' ? framesOf(decodeSignal(bytes, hash)) : responseLength(decodeDataset(bytes, hash)),
      );
      framesByHash.set(hash, frames);
      frames.catch(() => framesByHash.delete(hash));
    }
    return frames;
  }
}
