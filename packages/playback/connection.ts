import { io, type Socket } from 'socket.io-client';
import { InputError } from '#base';
import {
  type PlaybackEvent,
  type RecordingCommand,
  recordingCommands,
  type RecordingProgress,
  type Reply,
  STATION_NAMESPACE,
  stationCommands,
  type StationStatus,
  type StationToServer,
  type TakePart,
  UNAUTHORIZED,
} from '#study/protocol';
import { type CommandName, Commands } from './commands.js';
import { Outbox } from './outbox.js';
import type { Player } from './player.js';

export interface ServerAccess {
  serverUrl: string;
  token: string;
}

export interface ConnectionOptions extends ServerAccess {
  /** `STATION_NAMESPACE` by default. */
  namespace?: string;
  /** The headphone filter as a float WAV. Takes name it by its SHA-256. */
  headphones?: Uint8Array;
  player: Player;
  /** Of a station that can measure. It checks the payloads itself. */
  recorder?: { answer(name: RecordingCommand, payload: unknown): Promise<Reply>; cancel(): void };
  status(): StationStatus;
  log(message: string): void;
  /** The server refused the token; the connection tries no more. */
  onRefused(error: InputError): void;
}

/** Payloads are checked before they are believed. */
type Unchecked = Record<CommandName | RecordingCommand, (payload: unknown, reply: unknown) => void>;

const RETRY_MS = 1000;

export function checkServerUrl(serverUrl: string): void {
  if (!URL.canParse(serverUrl) || !/^https?:$/.test(new URL(serverUrl).protocol))
    throw new InputError(
      `"${serverUrl}" is not a server's address.`,
      'Give it as "auralab serve" printed it, starting with http:// or https://.',
    );
}

/** Node's socket tells why a handshake failed. A browser's does not, and has asked its user already. */
function certificateAdvice(error: Error & { description?: { message?: unknown } }): string {
  const why = String(error.description?.message);
  return /certificate/i.test(why)
    ? `Its certificate is not accepted (${why}). Use a name that it holds, and if no public authority signed it, name its file in NODE_EXTRA_CA_CERTS. `
    : '';
}

/** A station's socket. It keeps trying to reach the server, and the sound stops whenever that is lost. */
export class Connection {
  private readonly socket: Socket<
    Unchecked,
    StationToServer & { recording(progress: RecordingProgress): void }
  >;
  private readonly outbox: Outbox;
  private retry: NodeJS.Timeout | undefined;
  private isLossReported = false;
  private readonly heard = new Set<number>();
  /** Heard stimuli that the server may have missed or forgotten. Each is reported again when it next sounds. */
  private untold = new Set<number>();

  constructor(private readonly options: ConnectionOptions) {
    this.socket = io(new URL(options.namespace ?? STATION_NAMESPACE, options.serverUrl).href, {
      auth: { token: options.token },
      transports: ['websocket'],
      forceNew: true,
      autoConnect: false,
      timeout: 5000,
      reconnectionDelay: RETRY_MS / 4,
      reconnectionDelayMax: 2 * RETRY_MS,
    });
    this.outbox = new Outbox(this.socket, options);
    const commands = new Commands(options.player, () => {
      this.heard.clear();
      this.untold.clear();
    });
    for (const name of Object.keys(stationCommands) as CommandName[])
      this.answer(name, (payload) => commands.answer(name, payload));
    const { recorder } = options;
    for (const name of Object.keys(recordingCommands) as RecordingCommand[])
      if (recorder) this.answer(name, (payload) => recorder.answer(name, payload));
    this.socket.on('connect', () => this.onConnect());
    this.socket.on('disconnect', (reason) => this.onDisconnect(reason));
    this.socket.on('connect_error', (error) => this.onConnectError(error));
  }

  /** Resolves after the first attempt, to whether that reached the server. A refused token rejects. */
  open(): Promise<boolean> {
    return new Promise((resolve, reject) => {
      this.socket.once('connect', () => resolve(true));
      this.socket.once('connect_error', (error) =>
        this.isRefusal(error) ? reject(this.refusal()) : resolve(false),
      );
      this.socket.connect();
    });
  }

  close(): void {
    clearTimeout(this.retry);
    this.socket.disconnect();
  }

  /** Sends it at once if it can, and keeps it until the server has stored or refused it. */
  sendTake(part: TakePart): void {
    this.outbox.add(part);
  }

  sendStatus(): void {
    if (this.socket.connected) this.socket.emit('status', this.options.status());
  }

  sendPlayback(event: PlaybackEvent): void {
    if (event.kind === 'heard') this.heard.add(event.stimulus);
    // Socket.io would hold the event back, and deliver it when it is no longer true.
    if (!this.socket.connected) {
      this.untold = new Set(this.heard);
      return;
    }
    this.socket.emit('playback', event);
    if (event.kind === 'started' && this.untold.delete(event.stimulus))
      this.socket.emit('playback', { ...event, kind: 'heard' });
  }

  sendRecording(progress: RecordingProgress): void {
    if (this.socket.connected) this.socket.emit('recording', progress);
  }

  private answer(name: keyof Unchecked, carryOut: (payload: unknown) => Promise<Reply>): void {
    this.socket.on(name, async (payload: unknown, reply: unknown) => {
      const result = await carryOut(payload);
      if (!result.ok) this.options.log(`Refused "${name}": ${result.message}`);
      if (typeof reply === 'function') reply(result);
    });
  }

  private onConnect(): void {
    this.isLossReported = false;
    this.options.log(`Connected to ${this.options.serverUrl}.`);
    this.outbox.sendAll();
    this.sendStatus();
  }

  private onDisconnect(reason: Socket.DisconnectReason): void {
    this.options.player.stop('station-lost');
    this.options.recorder?.cancel();
    this.outbox.pause();
    this.untold = new Set(this.heard);
    if (reason !== 'io client disconnect') this.keepTrying('Lost the server');
  }

  private onConnectError(error: Error): void {
    if (this.isRefusal(error)) this.options.onRefused(this.refusal());
    else this.keepTrying('Cannot reach the server', certificateAdvice(error));
  }

  private keepTrying(problem: string, advice = ''): void {
    if (!this.isLossReported)
      this.options.log(`${problem} at ${this.options.serverUrl}. ${advice}Trying again until it answers.`);
    this.isLossReported = true;
    // Socket.io retries by itself, except when the server turned it away.
    if (!this.socket.active) this.retry = setTimeout(() => this.socket.connect(), RETRY_MS);
  }

  /** A server that is still starting, or cannot read its database just now, says nothing about the token. */
  private isRefusal(error: Error): boolean {
    return error.message === UNAUTHORIZED;
  }

  private refusal(): InputError {
    return new InputError(
      `The server at ${this.options.serverUrl} refused this station's token.`,
      'Give a station token of that server, with --token or in AURALAB_STATION_TOKEN.',
    );
  }
}
