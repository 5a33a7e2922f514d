import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findTool } from './tools.js';
import { end, until } from './waiting.js';

const DEVICE = 'auralab_test';
const moduleFolders = createRequire(import.meta.url).resolve.paths('naudiodon2') ?? [];

export const hasVirtualSound =
  ['pulseaudio', 'parec'].every((name) => findTool(name)) &&
  moduleFolders.some((folder) => existsSync(join(folder, 'naudiodon2')));

/**
 * A private PulseAudio server with a null sink, which passes samples unchanged at `sampleRateHz`.
 * A child process that is given `env` finds it as the sound device `device`.
 */
export async function startVirtualSound({ sampleRateHz = 48000 } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'auralab-sound-'));
  const socket = join(home, 'pulse.socket');
  writeFileSync(
    join(home, '.asoundrc'),
    `pcm.${DEVICE} { type pulse; hint { show on; description "Null sink" } }\n`,
  );
  const env = {
    ...process.env,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    XDG_CONFIG_HOME: home,
    XDG_CACHE_HOME: home,
    PULSE_SERVER: `unix:${socket}`,
  };
  const modules = [
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
    `module-null-sink sink_name=sink rate=${sampleRateHz} format=float32le norewinds=1`,
  ];
  const flags = ['-n', '--daemonize=no', '--exit-idle-time=-1', ...modules.flatMap((each) => ['-L', each])];
  const children: ChildProcess[] = [spawn('pulseaudio', flags, { env, stdio: 'ignore' })];
  await once(children[0], 'spawn');

  async function stop() {
    for (const child of children.toReversed()) await end(child);
    rmSync(home, { recursive: true, force: true });
  }

  /** Resolves to the recorder once it runs. `onBytes` gets the sound as it comes, in interleaved stereo floats. */
  async function listen(onBytes: (bytes: Buffer) => void, latencyMs = 20) {
    const format = ['--format=float32le', `--rate=${sampleRateHz}`, '--channels=2', '--raw'];
    const recorder = spawn('parec', ['--device=sink.monitor', `--latency-msec=${latencyMs}`, ...format], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    children.push(recorder);
    await once(recorder.stdout.on('data', onBytes), 'data');
    return recorder;
  }

  /** Resolves once sound is being recorded. `stop` then gives it as a stereo signal. */
  async function capture() {
    const pieces: Buffer[] = [];
    const recorder = await listen((piece) => pieces.push(piece));
    return {
      async stop() {
        await end(recorder);
        const bytes = Buffer.concat(pieces);
        const length = Math.floor(bytes.length / 8);
        const ear = (side: number) =>
          Float32Array.from({ length }, (_, i) => bytes.readFloatLE(8 * i + 4 * side));
        return { sampleRateHz, channels: [ear(0), ear(1)] };
      },
    };
  }

  try {
    await until('PulseAudio', () => promisify(execFile)('pactl', ['get-sink-mute', 'sink'], { env }));
  } catch (error) {
    await stop();
    throw error;
  }
  return { device: DEVICE, env, listen, capture, stop };
}
