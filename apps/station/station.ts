import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '#base';
import { checkServerUrl, Connection, type ServerAccess, messageOf } from '#playback';
import { checkBlockFrames, DEFAULT_BLOCK_FRAMES } from '#render';
import type { StationStatus } from '#study/protocol';
import { defaultCacheFolder, FileCache } from './files.js';
import { type Headphones, readHeadphones } from './headphones.js';
import type { CampaignOptions } from './measuring/campaign.js';
import { Recorder } from './measuring/recorder.js';
import { checkTurntable } from './measuring/turning.js';
import { defaultBudgetBytes, MemoryBudget } from './memory-budget.js';
import { SoundPlayer, type SoundPlayerOptions } from './sound-player.js';

export interface StationOptions extends ServerAccess {
  /** A device's name or number, or `none`. By default the system's device, or no sound if there is none. */
  output?: string;
  /** A SPEC of docs/trackers.md, such as `osc:9000`. By default `none`. */
  tracker?: string;
  /** The device's outputs for the left and the right ear, counted from 1. By default 1 and 2. */
  channels?: [number, number];
  /** A WAV with a mono or stereo filter that equalises the headphones. */
  headphonesFile?: string;
  /** What the audio of trials may take. By default 70 % of the machine's memory. */
  memoryBytes?: number;
  /** The device that records. Without it, the server cannot make this station record. */
  input?: string;
  /** A command that turns the head to `{yaw}` and `{pitch}`. */
  turntable?: string;
  /** In place of the sound devices, for recording jobs. */
  openDuplex?: CampaignOptions['open'];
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

/** A change of output or tracker is reported within the first, a turn of the head within the second. */
const WATCH_INTERVAL_MS = 20;
const POSE_INTERVAL_MS = 200;

const tenths = (deg: number): number => Math.round(10 * deg) / 10 + 0;

/** Resolves once output and tracker are open and the server has been tried once; it need not be up yet. */
export async function startStation(options: StationOptions): Promise<Station> {
  const { serverUrl, token, log = () => {}, onStatus = () => {} } = options;
  checkServerUrl(serverUrl);
  const { input, turntable } = options;
  if (turntable !== undefined) {
    if (input === undefined)
      throw new InputError('A turntable is of no use to a station that cannot record.', 'Give --input too.');
    checkTurntable(turntable);
  }
  const {
    channels = [1, 2],
    blockFrames = DEFAULT_BLOCK_FRAMES,
    memoryBytes = defaultBudgetBytes(),
  } = options;
  const headphones =
    options.headphonesFile === undefined ? null : await readHeadphones(options.headphonesFile, log);
  const player = await openPlayer({ ...options, channels, blockFrames, memoryBytes }, headphones, {
    log,
    onPlayback: (event) => connection.sendPlayback(event),
    onTake: (part) => connection.sendTake(part),
  });
  const status = (): StationStatus => ({
    output: {
      ...player.output,
      channels,
      ...(headphones && { headphones: { name: headphones.name, hash: headphones.hash } }),
    },
    tracker: player.head.status,
    yawDeg: tenths(player.head.pose.yawDeg),
    pitchDeg: tenths(player.head.pose.pitchDeg),
    memory: { budgetBytes: memoryBytes, blockFrames },
    ...(input !== undefined && { recorder: { input, hasTurntable: turntable !== undefined } }),
  });
  const recorder =
    input === undefined
      ? undefined
      : new Recorder({
          ...options,
          output: options.output === 'none' ? undefined : options.output,
          open: options.openDuplex,
          folder: join(resolve(options.cacheFolder ?? defaultCacheFolder()), 'campaigns'),
          withDevice: (task) => player.lending(task),
          onProgress(progress) {
            log(progress.message);
            connection.sendRecording(progress);
          },
        });
  const connection: Connection = new Connection({
    serverUrl,
    token,
    headphones: headphones?.wav,
    player,
    recorder,
    status,
    log,
    onRefused: (error) => end(error),
  });

  const reporter = watch(player, status, (changed) => {
    connection.sendStatus();
    onStatus(changed);
  });

  let end: (reason: InputError | null) => void;
  const closed = new Promise<InputError | null>((done) => (end = done)).then(async (reason) => {
    clearInterval(reporter);
    await recorder?.cancel();
    // In this order, so that the last part of a take still goes out.
    await player.close();
    connection.close();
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

function watch(
  player: SoundPlayer,
  status: () => StationStatus,
  report: (status: StationStatus) => void,
): NodeJS.Timeout {
  let reported = status();
  let reportedMs = 0;
  return setInterval(() => {
    const now = status();
    // Before the server hears of it and stops the sound as if nothing were wrong.
    player.stopIfTrackerLost();
    const isUrgent = !isDeepStrictEqual([now.output, now.tracker], [reported.output, reported.tracker]);
    if (!isUrgent && (performance.now() - reportedMs < POSE_INTERVAL_MS || isDeepStrictEqual(now, reported)))
      return;
    reported = now;
    reportedMs = performance.now();
    report(now);
  }, WATCH_INTERVAL_MS);
}

async function openPlayer(
  options: StationOptions & Required<Pick<StationOptions, 'channels' | 'blockFrames' | 'memoryBytes'>>,
  headphones: Headphones | null,
  listeners: Pick<SoundPlayerOptions, 'log' | 'onPlayback' | 'onTake'>,
): Promise<SoundPlayer> {
  const { output, tracker = 'none', channels, blockFrames } = options;
  const { log } = listeners;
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
  const filter = headphones && {
    wavBase64: Buffer.from(headphones.wav).toString('base64'),
    hash: headphones.hash,
  };
  const settings = { output, channels, headphones: filter, blockFrames, cacheFolder };
  const budget = new MemoryBudget(options.memoryBytes, settings);
  const player = new SoundPlayer({ settings, cache, budget, ...listeners });
  try {
    await player.head.track(tracker);
    await player.open();
  } catch (error) {
    await player.close();
    throw error;
  }
  log(`Output: ${player.output.description}`);
  if (headphones) log(`Headphone filter: ${headphones.name}`);
  log(`Tracker: ${player.head.status.description}`);
  return player;
}
