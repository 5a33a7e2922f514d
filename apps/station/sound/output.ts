import { InputError } from '#base';
import { messageOf } from '#playback';
import { type DeviceStream, FLOAT_32, loadNaudiodon } from './devices.js';
import type { OutputDevice } from './messages.js';

/** Asks for blocks at the pace of a sound device, or of a timer. */
export interface Output {
  readonly sampleRateHz: number;
  close(): Promise<void>;
}

export interface OutputOptions {
  sampleRateHz: number;
  blockFrames: number;
  channelCount: number;
  /** Writes the next block, its channels interleaved. The array is the same each time, and starts as zeros. */
  fill(block: Float32Array): void;
}

const STALL_MS = 3000;

export function openDevice(device: OutputDevice, options: OutputOptions, onLost: () => void): Output {
  const { sampleRateHz, blockFrames, channelCount, fill } = options;
  const stream = startStream(device, options);
  const block = new Float32Array(channelCount * blockFrames);
  const bytes = Buffer.from(block.buffer);
  let hasProgressed = true;
  let onDrained: (() => void) | undefined;

  function writeNext(error?: Error | null): void {
    if (onDrained) return onDrained();
    if (error) return onLost();
    hasProgressed = true;
    fill(block);
    stream.write(bytes, writeNext);
  }
  // An unplugged device reports no error: it just stops taking blocks.
  const watchdog = setInterval(() => {
    if (!hasProgressed) onLost();
    hasProgressed = false;
  }, STALL_MS);
  writeNext();

  return {
    sampleRateHz,
    async close() {
      await new Promise<void>((resolve) => (onDrained = resolve));
      await stream.quit();
      clearInterval(watchdog);
    },
  };
}

function startStream(
  device: OutputDevice,
  { sampleRateHz, blockFrames, channelCount }: OutputOptions,
): DeviceStream {
  try {
    const stream = loadNaudiodon().AudioIO({
      outOptions: {
        deviceId: device.id,
        sampleRate: sampleRateHz,
        channelCount,
        sampleFormat: FLOAT_32,
        framesPerBuffer: blockFrames,
        maxQueue: 2,
        highwaterMark: channelCount * blockFrames * Float32Array.BYTES_PER_ELEMENT,
        // Otherwise the first underrun would end the stream.
        closeOnError: false,
      },
    });
    stream.start();
    return stream;
  } catch (error) {
    throw new InputError(
      `The sound device "${device.name}" does not open at ${sampleRateHz} Hz (${messageOf(error)}).`,
      'Close other programs that use it, or choose another with --output.',
    );
  }
}

export function openTimer({ sampleRateHz, blockFrames, channelCount, fill }: OutputOptions): Output {
  const block = new Float32Array(channelCount * blockFrames);
  const blockMs = (1000 * blockFrames) / sampleRateHz;
  let dueMs = performance.now();
  const timer = setInterval(
    () => {
      const nowMs = performance.now();
      // After the machine has slept, there is nothing to catch up on.
      if (nowMs - dueMs > STALL_MS) dueMs = nowMs;
      for (; dueMs <= nowMs; dueMs += blockMs) fill(block);
    },
    Math.max(5, blockMs),
  );
  return { sampleRateHz, close: async () => clearInterval(timer) };
}
