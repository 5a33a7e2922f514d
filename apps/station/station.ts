import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '#base';
import { checkServerUrl, Connection, type ServerAccess, messageOf } from '#playback';
import { checkBlockFrames, DEFAULT_BLOCK_FRAMES } from '#render';
import type { StationStatus } from '#study/protocol';
import { defaultCacheFolder, FileCache } from './files.js';
import { SoundPlayer, type SoundPlayerOptions } from './sound-player.js';

export interface StationOptions extends ServerAccess {
  /** A device's name or number, or `none`. By default the system's device, or no sound if there is none. */
  output?: string;
  /** `none` (the default), `simulated[:DEG]` or `osc[:[HOST:]PORT]`. */
  tracker?: string;
  cacheFolder?: string;
  blockFrames?: number;
  log?(message: string): void;
  /** Called with the first status and with each change. */
  onStatus?(status: StationStatus): void;
}

export interface Station {
  status(): StationStatus;
  close(): Promise<void>;
  /** Resolves once the station has ended: to null after `close`, or to the server's refusal of its token. */
  closed: Promise<InputError | null>;
}

const STATUS_INTERVAL_MS = 200;

/** Resolves once output and tracker are open and the server has been tried once; it need not be up yet. */
export async function startStation(options: StationOptions): Promise<Station> {
  const { serverUrl, token, log = () => {}, onStatus = () => {} } = options;
  checkServerUrl(serverUrl);
  const player = await openPlayer({ ...options, log }, (event) => connection.sendPlayback(event));
  const status = (): StationStatus => ({
    output: player.output,
    tracker: player.head.status,
    yawDeg: Math.round(10 * player.head.pose.yawDeg) / 10 + 0,
  });
  const connection: Connection = new Connection({
    serverUrl,
    token,
    player,
    status,
    log,
    onRefused: (error) => end(error),
  });

  let reported = status();
  const reporter = setInterval(() => {
    if (isDeepStrictEqual(status(), reported)) return;
    reported = status();
    connection.sendStatus();
    onStatus(reported);
  }, STATUS_INTERVAL_MS);

  let end: (reason: InputError | null) => void;
  const closed = new Promise<InputError | null>((done) => (end = done)).then(async (reason) => {
    clearInterval(reporter);
    connection.close();
    await player.close();
    return reason;
  });
  const close = async () => {
    end(null);
    await closed;
  };

  await connection.open().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  onStatus(status());
  return { status, close, closed };
}

async function openPlayer(
  options: StationOptions & Pick<SoundPlayerOptions, 'log'>,
  onPlayback: SoundPlayerOptions['onPlayback'],
): Promise<SoundPlayer> {
  const { output, tracker = 'none', blockFrames = DEFAULT_BLOCK_FRAMES, log } = options;
  checkBlockFrames(blockFrames);
  const cacheFolder = resolve(options.cacheFolder ?? defaultCacheFolder());
  await mkdir(cacheFolder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(
      `The cache folder cannot be made (${messageOf(error)}).`,
      'Choose another with --cache.',
      {
        file: cacheFolder,
      },
    );
  });
  const cache = new FileCache(cacheFolder, options);
  const player = new SoundPlayer({ settings: { output, blockFrames, cacheFolder }, cache, onPlayback, log });
  try {
    await player.head.track(tracker);
    await player.open();
  } catch (error) {
    await player.close();
    throw error;
  }
  log(`Output: ${player.output.description}`);
  log(`Tracker: ${player.head.status.description}`);
  return player;
}
